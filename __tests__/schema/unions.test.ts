import { z } from 'zod';
import { zodToJsonSchema } from 'zod-to-json-schema';
import { z as zod3 } from 'zod/v3';
import { missing, object } from '../support/schemas';

const A = object('city', 'zip');
const ref = (name) => ({ $ref: `#/components/schemas/${name}` });

/** The verdict on a value at a property, having checked that no order of branches changes it. */
function inUnion(value, ...branches) {
  const [first, ...others] = ['anyOf', 'oneOf'].flatMap((keyword) =>
    [
      branches,
      branches.toReversed(),
      [{ anyOf: [{ oneOf: branches }, { type: 'null' }] }, false],
    ].map((members) =>
      missing({ at: value }, { properties: { at: { [keyword]: members } } }).sort(),
    ),
  );
  expect(others).toEqual(others.map(() => first));
  return first;
}

describe('the branch', () => {
  const status = (schema, key) => ({ properties: { status: schema, [key]: {} } });
  const closed = status({ enum: ['open', 'closed'] }, 'title');
  const open = status({ type: 'string' }, 'url');
  const tagged = (kind, ...keys) => ({ properties: { kind, ...object(...keys).properties } });
  const pair = (tag, ...keys) => ({ prefixItems: [{ const: tag }, object(...keys)] });
  const around = (kind, ...keys) => ({
    properties: { meta: { properties: { kind: { const: kind } } }, ...object(...keys).properties },
  });

  test.each([
    ['declares most of the keys', { city: 'x' }, [A, object('lat')], ['at.zip']],
    ['may be the smaller of two', { city: 'x' }, [A, object('city')], []],
    ['is not hidden by {}', { city: 'x' }, [A, {}], ['at.zip']],
    ['is not hidden by {} when the value is bare', {}, [A, {}], ['at.city', 'at.zip']],
    ['is not hidden by not: {}', { city: 'x' }, [A, { not: {} }], ['at.zip']],
    ['is not hidden by false', { city: 'x' }, [A, false], ['at.zip']],
    [
      'is not hidden by a record',
      { city: 'x' },
      [A, { additionalProperties: { type: 'string' } }],
      ['at.zip'],
    ],
    ['may be a record', { a: 'x', b: 'y' }, [A, { additionalProperties: { type: 'string' } }], []],
    [
      'is not taken for an enum that happens to fit',
      { status: 'open', url: 'u' },
      [closed, open],
      [],
    ],
    ['is the one with the enum, if that is all', { status: 'open' }, [closed, open], ['at.title']],
    ['is told by a nested tag', { meta: { kind: 'a' } }, [around('a', 'x'), around('b')], ['at.x']],
    [
      'survives a value of the wrong type',
      { city: 5 },
      [{ properties: { city: { type: 'string' }, zip: {} } }, object('lat')],
      ['at.zip'],
    ],
    [
      'is any of the nearest, if none is complete',
      { id: 1 },
      [object('id', 'a'), object('id', 'b'), object('id', 'c', 'd')],
      ['at.a', 'at.b'],
    ],
    [
      'is told by a tag in a union',
      { kind: 'c' },
      [
        tagged({ anyOf: [{ const: 'a' }, { const: 'c' }, { const: 'd' }] }, 'x'),
        tagged({ anyOf: [{ const: 'b' }] }),
      ],
      ['at.x'],
    ],
    [
      'is not the one that excludes its keys',
      { city: 'x', lat: 1 },
      [
        object('city', 'lat', 'zip'),
        { ...object('city', 'lat'), not: { required: ['city', 'lat'] } },
      ],
      ['at.zip'],
    ],
    [
      'may be one that excludes other keys',
      { city: 'x' },
      [A, { ...object('city'), not: { required: ['city', 'lat'] } }],
      [],
    ],
    ['is told by the tag in a tuple', ['a', {}], [pair('a', 'x'), pair('b')], ['at[1].x']],
    [
      'is the tuple that has room',
      [{}, 1],
      [{ prefixItems: [object('x'), {}] }, { prefixItems: [object('y')] }],
      ['at[0].x'],
    ],
    ['may only require', { id: 1 }, [{ required: ['id', 'x'] }, {}], ['at.x']],
    [
      'may only have patterns',
      { id: {} },
      [{ patternProperties: { d$: object('x') } }, {}],
      ['at.id.x'],
    ],
    ['may only have positions', [{}], [{ prefixItems: [object('x')] }, {}], ['at[0].x']],
    [
      'is a record of a union before one of anything',
      { id: {} },
      [
        { additionalProperties: { anyOf: [object('x')] } },
        { type: 'object', additionalProperties: {} },
      ],
      ['at.id.x'],
    ],
    ['may be an object or text in one', 'addr-1', [{ ...A, type: ['object', 'string'] }], []],
    [
      'may be an object or a member in one',
      'addr-1',
      [{ properties: A.properties, enum: ['addr-1'] }],
      [],
    ],
    ['may be an object or a list in one', [1], [{ properties: A.properties, items: {} }], []],
    ['may be one that demands nothing of text', 'addr-1', [{ properties: A.properties }, {}], []],
    ['may be a string', 'addr-1', [A, { type: 'string' }], []],
    ['is not null for a string', 'addr-1', [A, { type: 'null' }], ['at.city', 'at.zip']],
  ])('%s', (_, value, branches, paths) => {
    expect(inUnion(value, ...branches)).toEqual(paths);
  });
});

test.each([
  ['or undefined', (address) => address.or(z.undefined())],
  ['or a date', (address) => z.date().or(address)],
  ['nullish', (address) => address.nullish()],
])('a Zod object %s is not hidden', (_, widen) => {
  const schema = z.object({ at: widen(z.object({ city: z.string(), zip: z.string() })) });
  expect(missing({ at: { city: 'x' } }, schema)).toEqual(['at.zip']);
  expect(missing({ at: new Date(1) }, schema)).toEqual([]);
});

test("nor is Zod 3's optional and nullable one, once converted", () => {
  const at = zod3.object({ city: zod3.string(), zip: zod3.string() }).optional().nullable();
  expect(missing({ at: { city: 'x' } }, zodToJsonSchema(zod3.object({ at })))).toEqual(['at.zip']);
});

describe('what stands in for an object', () => {
  const schema = { properties: { address: A } };
  const both = ['address.city', 'address.zip'];

  test.each([['addr-1'], [7], [[{ city: 'x', zip: 'y' }]], [Promise.resolve()]])(
    '%p lacks its properties',
    (address) => {
      expect(missing({ address }, schema)).toEqual(both);
    },
  );

  test('gives way to except, depth and allow', () => {
    expect(missing({ address: 'a' }, schema, { except: ['**.zip'] })).toEqual(['address.city']);
    expect(missing({ address: 'a' }, schema, { depth: 1 })).toEqual([]);
    expect(missing({ address: null }, schema, { allow: ['null'] })).toEqual([]);
  });

  test('is found in each element', () => {
    expect(missing(['a', 'a'], { items: object('id') })).toEqual(['[0].id', '[1].id']);
  });
});

describe('inheritance', () => {
  const pets = (parent) => ({
    components: {
      schemas: {
        Pet: { ...object('kind', 'name'), ...parent },
        Cat: { allOf: [ref('Pet'), object('lives', 'purrs')] },
        Dog: { allOf: [ref('Pet'), object('tricks')] },
        Puppy: { allOf: [ref('Dog'), object('weeks')] },
      },
    },
  });
  const oneOf = [ref('Cat'), ref('Dog')];

  test.each([
    ['pet', 'cat'],
    ['cat', 'pet'],
  ])('a parent that lists its children is read alike, with %s first', (...keys) => {
    const properties = Object.fromEntries(
      keys.map((key) => [key, ref(key === 'pet' ? 'Pet' : 'Cat')]),
    );
    const value = Object.fromEntries(keys.map((key) => [key, { kind: 'c', lives: 9 }]));
    expect(missing(value, { properties, ...pets({ oneOf }) }).sort()).toEqual([
      'cat.name',
      'cat.purrs',
      'pet.name',
      'pet.purrs',
    ]);
  });

  test('a child that was asked for is not swapped for its sibling', () => {
    const discriminator = { propertyName: 'kind' };
    const dog = { kind: 'Dog', name: 'Rex', tricks: 1 };
    for (const parent of [{ oneOf }, { oneOf, discriminator }, { discriminator }]) {
      expect(missing(dog, { ...ref('Cat'), ...pets(parent) })).toEqual(['lives', 'purrs']);
    }
  });

  const mapping = { cat: ref('Cat').$ref, dog: 'Dog' };
  test.each([
    ['by name', { oneOf, discriminator: { propertyName: 'kind' } }, 'Cat', 'Dog'],
    ['by mapping', { oneOf, discriminator: { propertyName: 'kind', mapping } }, 'cat', 'dog'],
    ['on a parent, by name', { discriminator: { propertyName: 'kind' } }, 'Cat', 'Dog'],
    ['on a parent, by mapping', { discriminator: { propertyName: 'kind', mapping } }, 'cat', 'dog'],
    ['as OpenAPI 2 writes it', { discriminator: 'kind' }, 'Cat', 'Dog'],
  ])('a discriminator %s picks the child', (_, parent, cat, dog) => {
    const rows = [
      { kind: cat, name: 'Tom', tricks: 1 },
      { kind: dog, name: 'Rex' },
    ];
    expect(missing(rows, { items: ref('Pet'), ...pets(parent) })).toEqual([
      '[0].lives',
      '[0].purrs',
      '[1].tricks',
    ]);
  });

  test('a tag overrules the keys, but not the child that was asked for', () => {
    const schemas = { Cat: object('kind', 'lives'), Dog: object('kind', 'tricks') };
    const pet = { oneOf, discriminator: { propertyName: 'kind', mapping: { 1: 'Cat' } } };
    const components = { schemas };
    expect(missing({ kind: 1, tricks: 1 }, { ...pet, components })).toEqual(['lives']);
    expect(missing({ kind: [1], tricks: 1 }, { ...pet, components })).toEqual([]);
    const asked = { ...ref('Cat'), ...pets({ discriminator: 'kind' }) };
    expect(missing({ kind: 'Dog', name: 'Rex', lives: 9, purrs: 1 }, asked)).toEqual([]);
  });

  test('a tag may be a number, and a mapping comes before a name', () => {
    const discriminator = { propertyName: 'kind', mapping: { 1: 'Cat', Cat: 'Dog', gone: 'Fish' } };
    const rows = [1, 'Cat'].map((kind) => ({ kind, name: 'Rex', lives: 9 }));
    expect(missing(rows, { items: ref('Pet'), ...pets({ oneOf, discriminator }) })).toEqual([
      '[0].purrs',
      '[1].tricks',
    ]);
  });

  test.each(['oneOf', 'anyOf'])('a tag names a member of %s that extends nothing', (keyword) => {
    const schemas = { Cat: object('kind', 'lives'), Dog: object('kind', 'tricks') };
    const schema = {
      [keyword]: oneOf,
      discriminator: { propertyName: 'kind' },
      components: { schemas },
    };
    expect(missing({ kind: 'Cat', tricks: 1 }, schema)).toEqual(['lives']);
  });

  test('schemas that extend each other in a circle are no heirs', () => {
    const schema = { ...ref('Pet'), ...pets({ discriminator: 'kind' }) };
    Object.assign(schema.components.schemas, {
      X: { allOf: [ref('Y')] },
      Y: { allOf: [ref('X')] },
    });
    expect(missing({ kind: 'X' }, schema)).toEqual(['name']);
  });

  test('a discriminator reaches a grandchild', () => {
    const schema = { ...ref('Dog'), ...pets({ discriminator: { propertyName: 'kind' } }) };
    expect(missing({ kind: 'Puppy', name: 'Rex' }, schema)).toEqual(['tricks', 'weeks']);
  });
});

describe('many unions', () => {
  const pairs = Array.from({ length: 40 }, (_, n) => ({
    anyOf: [object(`a${n}`, `b${n}`), object(`c${n}`)],
  }));

  test('under one allOf are decided one by one', () => {
    const value = Object.fromEntries(pairs.map((_, n) => [n === 33 ? 'a33' : `c${n}`, 1]));
    expect(missing(value, { allOf: pairs })).toEqual(['b33']);
    expect(missing({}, { allOf: pairs })).toHaveLength(40);
    expect(missing(value, { oneOf: [{ allOf: pairs }, object('z')] })).toEqual(['b33']);
  });

  test('that stay undecided within one branch do not multiply', () => {
    const undecided = pairs.map((_, n) => ({
      anyOf: [object('id', `a${n}`), object('id', `b${n}`)],
    }));
    const value = Object.fromEntries(
      pairs.flatMap((_, n) => [
        [`a${n}`, 1],
        [`b${n}`, 1],
      ]),
    );
    expect(missing(value, { oneOf: [{ allOf: undecided }, object('z')] })).toEqual(['id']);
  });

  test('that share their branches are decided once', () => {
    const schema = pairs.reduce(
      (inner, _, n) => ({
        anyOf: [{ allOf: [inner, object(`a${n}`)] }, { allOf: [inner, object(`c${n}`)] }],
      }),
      object('id'),
    );
    expect(missing(Object.fromEntries(pairs.map((_, n) => [`c${n}`, 1])), schema)).toEqual(['id']);
  });

  test('that contain each other end', () => {
    const $defs = {
      U: { anyOf: [{ $ref: '#/$defs/V' }, A] },
      V: { anyOf: [{ $ref: '#/$defs/U' }, object('lat')] },
    };
    for (const name of 'UV') {
      expect(missing({ city: 'x' }, { $ref: `#/$defs/${name}`, $defs })).toEqual(['zip']);
    }
  });
});

describe('conditions', () => {
  const country = {
    if: { properties: { country: { const: 'US' } } },
    then: object('state'),
    else: object('county'),
  };

  test.each([
    [country, { country: 'US' }, ['state']],
    [country, { country: 'NO' }, ['county']],
    [
      { if: { properties: { age: { minimum: 18 }, id: { pattern: '^a' } } }, then: object('x') },
      { age: 17, id: 'a' },
      [],
    ],
    [{ if: { not: { required: ['a'] } }, then: object('x') }, { b: 1 }, ['x']],
    [
      { if: { required: ['a'] }, then: { anyOf: [object('b', 'x'), object('c')] } },
      { a: 1, b: 1 },
      ['x'],
    ],
    [{ not: { not: object('x') } }, { a: 1 }, ['x']],
    [{ dependentRequired: { card: ['cvc'] } }, { card: 1 }, ['cvc']],
    [{ dependentRequired: { card: ['cvc'] } }, { cash: 1 }, []],
    [{ dependentSchemas: { card: object('cvc') } }, { card: 1 }, ['cvc']],
    [{ dependencies: { a: ['x'], b: object('y'), c: ['z'] } }, { a: 1, b: 1 }, ['x', 'y']],
  ])('%j on %j', (schema, value, paths) => {
    expect(missing(value, schema)).toEqual(paths);
  });

  test('are decided for each row', () => {
    expect(missing([{ country: 'US' }, { country: 'NO' }], { items: country })).toEqual([
      '[0].state',
      '[1].county',
    ]);
  });
});

describe('what must not be there is not demanded', () => {
  const contact = {
    ...object('email', 'phone'),
    oneOf: [{ required: ['email'] }, { required: ['phone'] }],
  };

  /** A phone would make the value fit the second branch, unless its email rules that one out. */
  const rival = (email) => ({
    ...object('email', 'phone'),
    oneOf: [{ required: ['email'] }, { properties: { email }, required: ['phone'] }],
  });

  test.each([
    [
      { properties: { id: {}, password: { writeOnly: true } }, required: ['password'] },
      { id: 1 },
      [],
    ],
    [{ allOf: [A, { properties: { zip: false } }] }, { id: 1 }, ['city']],
    [{ allOf: [A, { not: { required: ['zip'] } }] }, { id: 1 }, ['city']],
    [{ ...A, not: { anyOf: [{ required: ['zip'] }, { required: ['city'] }] } }, { id: 1 }, []],
    [{ ...A, not: { required: ['city', 'zip'] } }, { city: 'x' }, []],
    [{ ...A, not: { required: ['city', 'zip'] } }, { id: 1 }, ['city', 'zip']],
    [{ type: 'array', items: A, required: ['city'] }, [{ city: 'x' }], ['[0].zip']],
    [contact, { email: 'a' }, []],
    [contact, { phone: '1' }, []],
    [contact, { id: 1 }, ['email', 'phone']],
    [{ oneOf: contact.oneOf }, { id: 1 }, ['email', 'phone']],
    [rival({ type: 'string' }), { email: 'a' }, []],
    [rival({ type: 'number' }), { email: 'a' }, ['phone']],
    [rival({ const: 'b' }), { email: 'a' }, ['phone']],
    [{ ...object('email', 'phone'), anyOf: contact.oneOf }, { email: 'a' }, ['phone']],
    [
      { ...object('id'), oneOf: [object('x'), { ...object('y'), required: ['id', 'y'] }] },
      { x: 1 },
      ['id'],
    ],
  ])('%j on %j', (schema, value, paths) => {
    expect(missing(value, schema)).toEqual(paths);
  });
});

test('a property may be declared by a then alone', () => {
  const pet = { if: { required: ['barks'] }, then: { properties: { breed: {} } } };
  const schema = { properties: { pet } };
  expect({ pet: { barks: true } }).not.toHaveNoDefaults({ schema });
  expect({ pet: { barks: true, breed: 'pug' } }).toHaveNoDefaults({ schema });
});
