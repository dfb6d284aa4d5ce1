import events from '@octokit/webhooks-examples';
import webhooks from '@octokit/webhooks-schemas';
import { z } from 'zod';
import * as mini from 'zod/mini';
import { z as zod3 } from 'zod/v3';
import { runNode } from '../support/children';
import { failureOf, kindsOf, misuseOf } from '../support/failure';
import { missing, object } from '../support/schemas';

test('reports a declared property that is absent, beside the defaults', () => {
  const check = () =>
    expect({ id: 0, emial: 'a@b' }).toHaveNoDefaults({ schema: object('id', 'email') });
  expect(failureOf(check)).toMatchInlineSnapshot(`
   "expect(received).toHaveNoDefaults()

   Found 2 defaults

   - Expected
   + Received

   - id: a non-zero number
   + id: 0
   - email: a value
   + email: missing (did you mean "emial"?)

   Options: schema"
  `);
});

describe('JSON Schema', () => {
  test.each([
    ['properties', { a: {} }, { properties: { a: object('x') } }, ['a.x']],
    ['required', { a: 1 }, { required: ['b'] }, ['b']],
    ['items', [{ x: 1 }, {}], { items: object('x') }, ['[1].x']],
    ['items, for a set', new Set([{}]), { type: 'array', items: object('x') }, ['[0].x']],
    [
      'prefixItems',
      [{}, {}, {}],
      { prefixItems: [object('x')], items: object('y') },
      ['[0].x', '[1].y', '[2].y'],
    ],
    ['a tuple that is cut short', [1], { prefixItems: [{}, {}] }, ['[1]']],
    [
      'a draft-07 tuple',
      [{}, {}],
      { items: [object('x')], additionalItems: object('y') },
      ['[0].x', '[1].y'],
    ],
    [
      'additionalProperties',
      { a: {}, b: {} },
      { ...object('a'), additionalProperties: object('x') },
      ['b.x'],
    ],
    [
      'additionalProperties, for a map',
      new Map([['a', {}]]),
      { additionalProperties: object('x') },
      ['a.x'],
    ],
    [
      'patternProperties',
      { a1: {}, b: {} },
      { patternProperties: { '^a': object('x') } },
      ['a1.x'],
    ],
    [
      'allOf',
      { a: {} },
      { allOf: [{ properties: { a: object('x') } }, { properties: { a: object('y'), b: {} } }] },
      ['a.x', 'a.y', 'b'],
    ],
    [
      'an escaped $ref',
      { a: 1 },
      { $ref: '#/$defs/a~1b%20c', $defs: { 'a/b c': object('x') } },
      ['x'],
    ],
    [
      'a $ref with siblings',
      { a: 1 },
      { $ref: '#/$defs/A', ...object('y'), $defs: { A: object('x') } },
      ['x', 'y'],
    ],
    ['a forbidden property', { a: 1 }, { properties: { a: {}, b: false, c: { not: {} } } }, []],
    ["a name of Object.prototype's", { a: 1 }, object('toString'), ['toString']],
  ])('follows %s', (_, value, schema, paths) => {
    expect(missing(value, schema)).toEqual(paths);
  });

  test.each([
    ['OpenAPI 3.0', { nullable: true, allOf: [{ $ref: '#/components/schemas/Address' }] }],
    ['OpenAPI 3.1', { oneOf: [{ $ref: '#/components/schemas/Address' }, { type: 'null' }] }],
    ['a list of types', { ...object('city'), type: ['object', 'null'] }],
    ['a null constant', { anyOf: [{ const: null }, object('city')] }],
  ])('sees through the nullable form of %s', (_, address) => {
    const schemas = { Address: object('city'), User: { properties: { address } } };
    const schema = { $ref: '#/components/schemas/User', components: { schemas } };
    expect(missing({ address: {} }, schema)).toEqual(['address.city']);
    expect(kindsOf({ address: null }, { schema })).toEqual({ address: 'null' });
  });

  test('does not validate', () => {
    const schema = {
      properties: { id: { type: 'string' }, at: object('x') },
      additionalProperties: false,
    };
    expect({ id: 1, at: new Date(1), extra: true }).toHaveNoDefaults({ schema });
  });

  test('judges a declared property that no walk would list', () => {
    const hidden = Object.defineProperty({ a: 1 }, 'id', { value: 0 });
    expect(kindsOf(hidden, { schema: object('id') })).toEqual({ id: 'zero' });
  });

  test('gives way to except and depth', () => {
    const schema = { properties: { a: object('x'), b: {} } };
    expect(missing({ a: {} }, schema, { except: ['b'] })).toEqual(['a.x']);
    expect(missing({ a: {} }, schema, { depth: 1 })).toEqual(['b']);
  });

  test('holds a shared object to the schema of each of its paths', () => {
    const shared = { id: 1 };
    const schema = { properties: { b: object('x'), c: object('x', 'y') } };
    expect(missing({ a: shared, b: shared, c: shared }, schema)).toEqual(['b.x', 'c.y']);
  });

  test('ends when both the schema and the value are cyclic', () => {
    const node = { next: {} };
    node.next = node;
    const next = { anyOf: [{ $ref: '#' }, { allOf: [{ $ref: '#' }, object('z')] }] };
    expect(missing(node, { allOf: [{ $ref: '#' }], properties: { id: {}, next } })).toEqual([
      'next.id',
    ]);
  });
});

describe('a union', () => {
  const card = { properties: { id: {}, kind: { const: 'card' }, last4: {} } };
  const bank = { properties: { id: {}, kind: { enum: ['bank', 'sepa'] }, iban: {} } };
  const schema = { oneOf: [card, bank] };

  test('takes the branch that a const or an enum singles out', () => {
    expect(missing([{ kind: 'card' }, { kind: 'sepa', id: 1 }], { items: schema })).toEqual([
      '[0].id',
      '[0].last4',
      '[1].iban',
    ]);
  });

  test('takes the branch that a type singles out', () => {
    expect(missing([{}], { anyOf: [object('x'), { type: 'array', items: object('y') }] })).toEqual([
      '[0].y',
    ]);
    const by = (type, key) => ({ properties: { id: { type }, [key]: {} } });
    expect(missing({ id: 1 }, { anyOf: [by('string', 'x'), by('integer', 'y')] })).toEqual(['y']);
  });

  test('else takes what all branches declare, at any depth', () => {
    expect(missing({ kind: 'cash' }, schema)).toEqual(['id']);
    expect(missing({}, schema)).toEqual(['id', 'kind']);
    const around = (...keys) => ({ properties: { at: object(...keys) } });
    expect(missing({ at: {} }, { anyOf: [around('x', 'y'), around('y', 'z')] })).toEqual(['at.y']);
  });
});

describe('Zod', () => {
  const Tree = z.object({
    at: z.date(),
    note: z.string().optional(),
    shape: z.discriminatedUnion('kind', [
      z.object({ kind: z.literal('circle'), radius: z.bigint().optional() }),
      z.object({ kind: z.literal('square'), side: z.number() }),
    ]),
    get children() {
      return z.array(Tree).nullish();
    },
  });

  test('gives optional, recursive and union properties, though it has dates', () => {
    const tree = { at: new Date(1), shape: { kind: 'circle' }, children: [{ note: 'x' }] };
    expect(missing(tree, Tree)).toEqual([
      'shape.radius',
      'children[0].at',
      'children[0].shape',
      'children[0].children',
      'note',
    ]);
  });

  test.each([
    ['Zod 3', zod3.object({ id: zod3.number() })],
    ['Zod Mini', mini.object({ id: mini.number() })],
  ])('says what to pass in place of a %s schema', (_, schema) => {
    expect(misuseOf({ id: 1 }, (it) => it.toHaveNoDefaults({ schema }))).toMatch(
      /^the zod schema cannot give JSON Schema\. Pass a JSON Schema object instead/,
    );
  });

  test('takes what that message suggests', () => {
    expect(missing({}, mini.toJSONSchema(mini.object({ id: mini.number() })))).toEqual(['id']);
  });
});

test('ArkType, which is an ES module, gives optional and union properties', () => {
  const { stdout } = runNode(['__tests__/projects/arktype.mjs']);
  expect(JSON.parse(stdout)).toEqual(
    ['lines[0].count', 'payment.iban', 'note'].map((path) => ({ path, kind: 'missing' })),
  );
});

describe("GitHub's webhook schemas", () => {
  const payloads = events.flatMap(({ name, examples }) =>
    examples.map((payload) => ({ name, payload })),
  );

  test('notice the sender of any example losing its login', () => {
    const cases = payloads.filter(
      ({ name, payload }) => payload.sender && `${name}_event` in webhooks.definitions,
    );
    expect(cases.length).toBeGreaterThan(200);
    for (const { name, payload } of cases) {
      const schema = { $ref: `#/definitions/${name}_event`, definitions: webhooks.definitions };
      const damaged = structuredClone(payload);
      delete damaged.sender.login;
      expect(missing(payload, schema)).not.toContain('sender.login');
      expect([name, missing(damaged, schema)]).toEqual([
        name,
        expect.arrayContaining(['sender.login']),
      ]);
    }
  });

  test("pick an event's branch by its action", () => {
    const schema = { $ref: '#/definitions/issues_event', definitions: webhooks.definitions };
    const topLevel = (action) => missing({ action }, schema, { depth: 1 });
    expect(topLevel('labeled')).toContain('label');
    expect(topLevel('closed')).not.toContain('label');
  });
});

test.each([
  [{}, 'the schema declares no properties'],
  [{ type: 'object', $defs: { Unused: object('x') } }, 'the schema declares no properties'],
  [z.string(), 'the schema declares no properties'],
  [{ properties: { absent: { $ref: '#/$defs/Gone' } } }, '$ref "#/$defs/Gone" does not resolve'],
  [{ $ref: 'order.json#/Order' }, '$ref "order.json#/Order" does not resolve'],
  [z.array(z.object({ id: z.number() })), 'is an object, which is not what the schema describes'],
])('schema %# is misuse', (schema, cause) => {
  expect(misuseOf({ id: 1 }, (it) => it.toHaveNoDefaults({ schema }))).toContain(cause);
});
