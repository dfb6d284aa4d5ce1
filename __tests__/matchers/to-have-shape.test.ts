import Decimal from 'decimal.js';
import { configure, filled, schemaOf } from 'jest-dto-matchers';
import { z } from 'zod';
import { failureOf, findingsOf, misuseOf } from '../support/failure';

const faultsIn = (value, schema, options?) =>
  findingsOf(() => expect(value).toHaveShape(schema, options));

type Dto = {
  id: string;
  state: 'open' | 'paid';
  note?: string;
  total: number | null;
  lines: { sku: string }[];
};

test('reports what is missing, undeclared or of the wrong type', () => {
  const body = { id: null, state: 'void', lines: [{ sku: 1 }, {}, 'oops'], passwordHash: 'h' };
  expect(failureOf(() => expect(body).toHaveShape(schemaOf<Dto>()))).toMatchInlineSnapshot(`
   "expect(received).toHaveShape(schema)

   Found 7 faults in the shape

   - Expected
   + Received

   - id: string
   + id: wrong type: null
   - state: "open" | "paid"
   + state: wrong type: "void"
   - lines[0].sku: string
   + lines[0].sku: wrong type: 1
   - lines[1].sku: string
   + lines[1].sku: missing
   - lines[2]: object
   + lines[2]: wrong type: "oops"
   - passwordHash: nothing
   + passwordHash: undeclared: "h"
   - total: number | null
   + total: missing"
  `);
});

test('defaults, bounds, absent optional keys and methods are no findings', () => {
  const body = { id: '', state: 'open', total: null, lines: [], other: undefined, save() {} };
  expect(body).toHaveShape(schemaOf<Dto>());
  expect({ n: -1, mail: 'x' }).toHaveShape(z.object({ n: z.int().min(5), mail: z.email() }));
  expect(failureOf(() => expect(body).not.toHaveShape(schemaOf<Dto>()))).toContain('has the shape');
});

test.each([
  [{ type: 'integer' }, 1, 1.5],
  [{ type: 'object' }, { any: 1 }, 'text'],
  [{ type: 'object' }, {}, []],
  [{ type: 'array' }, [undefined], {}],
  [{ type: ['string', 'null'] }, null, false],
  [{ type: 'string', nullable: true }, null, () => 'text'],
  [{ enum: [1, null] }, null, 2],
  [z.date(), new Date(), '2024-01-01'],
  [z.set(z.string()), new Set(['a']), ['a']],
  [z.bigint(), 1n, 1],
])('%j takes %p and not %p', (a, right, wrong) => {
  const schema = { properties: { a } };
  expect({ a: right }).toHaveShape(schema);
  expect(faultsIn({ a: wrong }, schema)).toEqual([expect.stringMatching(/^\+ a: wrong type: /)]);
});

describe('other keys', () => {
  const properties = { id: { type: 'number' } };

  test('are admitted only where the schema says so', () => {
    const body = { id: 1, 'x-a': 'a', b: 2 };
    expect(body).toHaveShape({ properties, additionalProperties: true });
    expect(body).toHaveShape(schemaOf<{ id: number; [key: string]: string | number }>());
    expect(faultsIn(body, { properties, patternProperties: { '^x-': {} } })).toEqual([
      '+ b: undeclared: 2',
    ]);
    expect(faultsIn(body, { properties, additionalProperties: { type: 'string' } })).toEqual([
      '+ b: wrong type: 2',
    ]);
  });

  test('may be declared by any part that applies', () => {
    expect({ a: 1, b: 1 }).toHaveShape(
      z.object({ a: z.number() }).and(z.object({ b: z.number() })),
    );
    const schema = {
      properties,
      if: { properties: { id: { const: 1 } } },
      then: { properties: { first: {} }, required: ['first'] },
    };
    expect([{ id: 1, first: true }, { id: 2 }]).toHaveShape({ items: schema });
    expect(faultsIn([{ id: 1 }, { id: 2, first: true }], { items: schema })).toEqual([
      '+ [0].first: missing',
      '+ [1].first: undeclared: true',
    ]);
  });

  test('include one that is writeOnly, which is never demanded', () => {
    const schema = { properties: { ...properties, pin: { writeOnly: true } }, required: ['pin'] };
    expect({ id: 1 }).toHaveShape(schema);
    expect(faultsIn({ id: 1, pin: '' }, schema)).toEqual(['+ pin: undeclared: ""']);
  });

  test("do not include an instance's private fields", () => {
    class User {
      private _id = 1;
      private pin = 'pin';
      get id() {
        return this._id;
      }
    }
    expect(new User()).toHaveShape(schemaOf<User>());
    expect(faultsIn(new User(), schemaOf<{ id: number }>())).toEqual(['+ pin: undeclared: "pin"']);
  });
});

test('a tuple has its positions, and no more', () => {
  const schema = schemaOf<[string, number, boolean?][]>();
  expect([['a', 1]]).toHaveShape(schema);
  expect(faultsIn([['a'], ['a', 1, true, 0]], schema)).toEqual([
    '+ [0][1]: missing',
    '+ [1][3]: undeclared: 0',
  ]);
});

describe('a union', () => {
  type Card = { kind: 'card'; card: { last4: string } | { token: string; expires: number } };
  type Payment = Card | { kind: 'bank'; iban: string } | null;

  test('has the findings of the nearest branch, inside another too', () => {
    const all = [
      { kind: 'bank', card: { last4: '1' } },
      { kind: 'card', card: { token: 't' } },
      null,
      { kind: 'card', card: { last4: '1' } },
      7,
    ];
    expect(faultsIn(all, schemaOf<Payment[]>())).toEqual([
      '+ [0].card: undeclared: {"last4": "1"}',
      '+ [0].iban: missing',
      '+ [1].card.expires: missing',
      '+ [4]: wrong type: 7',
    ]);
  });

  test('passes if any branch fits, even one that seems further off', () => {
    type Either = { a: { b: { c: { d: string } } }; id?: 1 } | { a: { b: { c: { d: number } } } };
    expect({ a: { b: { c: { d: 1 } } } }).toHaveShape(schemaOf<Either>());
  });

  test('does not pass for a blend of two branches', () => {
    expect(faultsIn({ a: 1, b: 1 }, schemaOf<{ a: number } | { b: number }>())).toEqual([
      '+ b: undeclared: 1',
    ]);
  });
});

test('with json, a date and whatever has a toJSON are text', () => {
  type Invoice = { at: Date; price: Decimal; link: URL | null };
  const invoice = filled(schemaOf<Invoice>(), {}, { make: { Decimal } });
  const body = JSON.parse(JSON.stringify(invoice));
  expect(invoice).toHaveShape(schemaOf<Invoice>());
  expect(body).toHaveShape(schemaOf<Invoice>(), { json: true });
  expect(failureOf(() => expect(body).toHaveShape(schemaOf<Invoice>()))).toMatch(
    /Found 3 faults[^]*pass \{ json: true \}/,
  );
  expect(faultsIn({ at: 1, price: 2, link: null }, schemaOf<Invoice>(), { json: true })).toEqual([
    '+ at: wrong type: 1',
    '+ price: wrong type: 2',
  ]);
});

test("the call's except applies, and the project's options do not", () => {
  const restore = configure({ except: ['id'], allow: ['null'] });
  try {
    const body = { id: null, state: 'open', lines: [{ sku: 'a', cost: 1 }] };
    expect(faultsIn(body, schemaOf<Dto>(), { except: ['total', '**.cost'] })).toEqual([
      '+ id: wrong type: null',
    ]);
  } finally {
    restore();
  }
});

test('one fault in each row is one entry, and a graph is judged once', () => {
  type Node = { id: number; peers: Node[] };
  const nodes = Array.from({ length: 100 }, (_, id) => ({ id, peers: [] }));
  for (const node of nodes) node.peers = [...nodes];
  expect(nodes).toHaveShape(schemaOf<Node[]>());
  nodes[3].id = 'three';
  expect(faultsIn(nodes, schemaOf<Node[]>())).toEqual([
    expect.stringMatching(/id: wrong type: "three"$/),
  ]);

  const rows = nodes.map((_, n) => ({ id: n, peers: [], pin: n }));
  expect(faultsIn(rows, schemaOf<Node[]>())).toEqual([
    '+ [*].pin: undeclared: 0 (100 times, first at [0])',
  ]);
});

test('refuses what gives nothing to check', () => {
  const rows = { items: { properties: { a: {} } } };
  const deep = Array.from({ length: 1001 }).reduce((next) => ({ next }), {});
  const causes = [
    [[], rows],
    [null, rows],
    [{ a: 1 }, rows.items, { except: ['a'] }],
    [{ a: 1 }, { a: 1 }],
    [{ a: 1 }, undefined],
    [{ a: 1 }, rows, { allow: ['null'] }],
    [deep, { properties: { next: { $ref: '#' } } }],
  ].map(([value, ...args]) => misuseOf(value, (it) => it.toHaveShape(...args)));
  expect(causes).toEqual(
    [
      'has nothing to check',
      'must be an object',
      'every property is excepted',
      'declares no properties',
      'schema must be a JSON Schema',
      'unknown option "allow"',
      'past 1,000 levels',
    ].map((text) => expect.stringContaining(text)),
  );
});

test('works under .resolves and as an asymmetric matcher', async () => {
  const schema = z.object({ a: z.number() });
  await expect(Promise.resolve({ a: 0 })).resolves.toHaveShape(schema);
  expect([{ a: 0 }, { b: 1 }]).toEqual([
    expect.toHaveShape(schema),
    expect.not.toHaveShape(schema),
  ]);
});

test('a value that fits two branches of a oneOf passes', () => {
  const schema = {
    properties: { id: {}, slug: {} },
    oneOf: [{ required: ['id'] }, { required: ['slug'] }],
  };
  expect({ id: 1, slug: 'a' }).toHaveShape(schema);
});

test("a discriminator's tag may be any that names the branch, and no other", () => {
  const pet = (key) => ({ properties: { kind: { type: 'string' }, [key]: {} } });
  const mapping = { dog: '#/$defs/Dog', puppy: '#/$defs/Dog', cat: '#/$defs/Cat' };
  const schema = {
    oneOf: [{ $ref: '#/$defs/Dog' }, { $ref: '#/$defs/Cat' }],
    discriminator: { propertyName: 'kind', mapping },
    $defs: { Dog: pet('barks'), Cat: pet('hunts') },
  };
  expect({ kind: 'dog', barks: true }).toHaveShape(schema);
  expect({ kind: 'puppy', barks: true }).toHaveShape(schema);
  expect({ kind: 'cat', barks: true }).not.toHaveShape(schema);
  expect({ kind: 'bird', barks: true }).not.toHaveShape(schema);
});
