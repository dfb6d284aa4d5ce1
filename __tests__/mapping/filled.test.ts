import { Type } from '@sinclair/typebox';
import { Value } from '@sinclair/typebox/value';
import Ajv from 'ajv/dist/2020';
import addFormats from 'ajv-formats';
import fc from 'fast-check';
import { filled, findDefaults, openApiSchema } from 'jest-dto-matchers';
import { z } from 'zod';
import { runNode } from '../support/children';
import { openApiDocuments } from '../support/documents';
import { failureOf } from '../support/failure';
import { missing } from '../support/schemas';

const leavesOf = (value) =>
  typeof value === 'object' && !(value instanceof Date)
    ? Object.values(value).flatMap(leavesOf)
    : [value];
const string = { type: 'string' };

test('is readable, and the same each time', () => {
  const Order = z.object({
    id: z.uuid(),
    customer: z.object({ name: z.string(), email: z.string(), avatarUrl: z.string().nullish() }),
    state: z.enum(['', 'open', 'closed']),
    paid: z.boolean(),
    created_at: z.string(),
    due: z.date(),
    lines: z.array(z.object({ sku: z.string(), count: z.int().max(9) })),
    payment: z.union([z.null(), z.object({ iban: z.string() }), z.object({ last4: z.string() })]),
  });
  expect(filled(Order)).toMatchInlineSnapshot(`
   {
     "created_at": "2021-03-06T10:20:30.000Z",
     "customer": {
       "avatarUrl": "https://example.com/customer-avatarUrl",
       "email": "customer-email@example.com",
       "name": "customer.name",
     },
     "due": 2021-03-07T10:20:30.000Z,
     "id": "11111111-1111-4111-8111-000000000001",
     "lines": [
       {
         "count": 9,
         "sku": "lines[0].sku",
       },
       {
         "count": 8,
         "sku": "lines[1].sku",
       },
     ],
     "paid": true,
     "payment": {
       "iban": "payment.iban",
     },
     "state": "open",
   }
  `);
  expect(filled(Order)).toEqual(filled(Order));
});

describe('recursion stops', () => {
  const self = { $ref: '#' };
  test.each([
    ['at an optional property', { properties: { next: self } }, { next: {} }],
    [
      'at null',
      { properties: { next: { anyOf: [self, { type: 'null' }] } }, required: ['next'] },
      { next: { next: null } },
    ],
    [
      'at an empty list',
      { properties: { all: { items: self, maxItems: 1 } }, required: ['all'] },
      { all: [{ all: [] }] },
    ],
    [
      'at another branch',
      { anyOf: [{ properties: { not: self }, required: ['not'] }, { const: 1 }] },
      { not: { not: 1 } },
    ],
  ])('%s', (_, schema, value) => {
    expect(filled(schema)).toEqual(value);
  });

  test('soon among types that all refer to each other', () => {
    const names = Array.from({ length: 30 }, (_, n) => `t${n}`);
    const links = () =>
      Object.fromEntries(names.map((name) => [name, { $ref: `#/$defs/${name}` }]));
    const $defs = Object.fromEntries(
      names.map((name) => [name, { properties: { id: string, ...links() } }]),
    );
    expect(filled({ $ref: '#/$defs/t0', $defs }).t29.id).toBe('t29.id');
  });
});

test.each([
  [
    { properties: { a: { items: { pattern: '^[A-Z]{3}-\\d{4}$' } } } },
    'a[0] cannot be filled: no text that is made here matches the pattern',
  ],
  [
    { properties: { a: { minimum: 2, maximum: 1 } } },
    'a cannot be filled: no value that is made here meets its constraints',
  ],
  [
    { properties: { next: { $ref: '#' } }, required: ['next'] },
    'its type contains itself, with no way to stop',
  ],
  [
    z.object({ a: z.instanceof(RegExp) }),
    'a cannot be filled: it is not known how to make a value of type custom',
  ],
  [
    z.object({ a: z.string().refine((text) => text === 'x', 'not x') }),
    "a cannot be filled: it fails a check of the schema's own (not x)",
  ],
  [undefined, 'schema must be a JSON Schema'],
])('says what it cannot honour in schema %#', (schema, cause) => {
  expect(failureOf(() => filled(schema))).toContain(cause);
});

describe('overrides', () => {
  const Order = z.object({
    code: z.string().regex(/^[A-Z]{3}$/),
    note: z.string().nullish(),
    lines: z.array(z.object({ sku: z.string(), count: z.number() })),
    payment: z.union([
      z.object({ kind: z.literal('card'), last4: z.string() }),
      z.object({ kind: z.literal('bank'), iban: z.string() }),
    ]),
  });

  test('are merged at any depth, set the length of a list, and pick a branch', () => {
    const overrides = Object.freeze({
      code: 'ABC',
      note: null,
      lines: [Object.freeze({ count: 0 })],
      payment: { kind: 'bank' },
    });
    expect(filled(Order, overrides)).toEqual({
      code: 'ABC',
      note: null,
      lines: [{ sku: 'lines[0].sku', count: 0 }],
      payment: { kind: 'bank', iban: 'payment.iban' },
    });
    expect(filled(Order, { code: 'ABC', payment: { iban: 'x' } }).payment).toEqual({
      kind: 'bank',
      iban: 'x',
    });
  });

  test('leave out what is undefined', () => {
    expect(filled(Order, { code: 'ABC', note: undefined })).not.toHaveProperty('note');
  });

  test('are not repeated by what is made', () => {
    expect(filled(z.object({ a: z.number(), b: z.number() }), { b: 101 }).a).not.toBe(101);
  });

  test('must be in the schema', () => {
    expect(failureOf(() => filled(Order, { code: 'ABC', lines: [{ cuont: 1 }] }))).toContain(
      'overrides has lines[0].cuont, which the schema lacks (did you mean "count"?)',
    );
  });
});

describe('on random schemas', () => {
  const FORMATS = [
    'date-time',
    'date',
    'time',
    'duration',
    'email',
    'uri',
    'uri-reference',
    'uuid',
    'hostname',
    'ipv4',
    'ipv6',
    'byte',
    'json-pointer',
  ];
  const name = fc.constantFrom(
    'id',
    'name',
    'created_at',
    'email',
    'url',
    'null',
    'NaN',
    '0',
    'a.b',
    'é',
    'birthDate',
    '',
  );
  const range = (least, span) =>
    fc.tuple(fc.integer(least), fc.integer(span)).map(([low, more]) => [low, low + more]);
  const { schema } = fc.letrec((tie) => {
    const record = fc.dictionary(name, tie('schema'), { minKeys: 1, maxKeys: 4 });
    const object = record.map((properties) => ({
      type: 'object',
      properties,
      required: Object.keys(properties).slice(1),
    }));
    const tagged = (tag) =>
      object.map((each) => ({
        allOf: [each, { properties: { tag: { const: tag } }, required: ['tag'] }],
      }));
    return {
      schema: fc.oneof(
        { maxDepth: 3, depthIdentifier: 'schema' },
        fc.oneof(
          fc.constantFrom(
            string,
            { type: 'boolean' },
            { type: ['null', 'integer'] },
            { enum: [0, '', null, 'yes'] },
            {},
          ),
          fc.constantFrom(...FORMATS).map((format) => ({ ...string, format })),
          range({ min: 0, max: 40 }, { min: 1, max: 20 }).map(([minLength, maxLength]) => ({
            ...string,
            minLength,
            maxLength,
          })),
          range({ min: -500, max: 500 }, { min: 2, max: 500 }).map(([minimum, maximum]) => ({
            type: 'integer',
            minimum,
            maximum,
          })),
          range({ min: -3, max: 3 }, { min: 1, max: 2 }).map(
            ([exclusiveMinimum, exclusiveMaximum]) => ({
              type: 'number',
              exclusiveMinimum,
              exclusiveMaximum,
            }),
          ),
          fc
            .constantFrom(0.01, 0.25, 7)
            .map((multipleOf) => ({ type: 'number', multipleOf, maximum: 0 })),
        ),
        object,
        fc
          .tuple(tie('schema'), range({ min: 0, max: 3 }, { min: 1, max: 2 }))
          .map(([items, [minItems, maxItems]]) => ({ type: 'array', items, minItems, maxItems })),
        tie('schema').map((items) => ({ type: 'array', items, uniqueItems: true })),
        fc
          .array(tie('schema'), { minLength: 1, maxLength: 3 })
          .map((prefixItems) => ({ type: 'array', prefixItems, items: false })),
        tie('schema').map((additionalProperties) => ({ type: 'object', additionalProperties })),
        fc
          .tuple(tie('schema'), tie('schema'))
          .map((branches) => ({ anyOf: [{ type: 'null' }, ...branches] })),
        fc.tuple(tagged('a'), tagged('b')).map((oneOf) => ({ oneOf })),
      ),
    };
  });

  test('it has no default, disguised or not, and Ajv accepts it', () => {
    const ajv = addFormats(new Ajv({ strict: false }));
    const holds = (inner) => {
      const root = { type: 'object', properties: { inner } };
      const value = filled(root);
      expect(findDefaults(value, { schema: root, disguised: true })).toEqual([]);
      expect(ajv.validate(root, value) || ajv.errors).toBe(true);
    };
    fc.assert(fc.property(schema, holds), { seed: 20_261_220, numRuns: 1000 });
  });
});

test('no two strings, numbers or dates are equal', () => {
  const row = z.object({
    a: z.string().max(3),
    b: z.int().min(1).max(50),
    c: z.date(),
    d: z.number().gt(0).lt(1),
    e: z.email(),
    f: z.iso.date(),
  });
  const leaves = leavesOf(filled(z.array(row).length(40))).map((leaf) => leaf.valueOf());
  expect(new Set(leaves).size).toBe(240);
});

test.each([
  [
    {
      ...z.toJSONSchema(z.object({ email: z.string(), phone: z.string() }).partial()),
      oneOf: [{ required: ['email'] }, { required: ['phone'] }],
    },
  ],
  [
    {
      properties: { country: { const: 'US' } },
      if: { properties: { country: { const: 'US' } } },
      then: { required: ['state'] },
    },
  ],
  [{ properties: { card: string }, dependentRequired: { card: ['cvc'] } }],
  [{ properties: { a: string, b: string }, not: { required: ['a', 'b'] } }],
  [{ properties: { a: { type: 'integer', not: { const: 101 } } }, maxProperties: 1 }],
  [
    {
      type: 'object',
      patternProperties: { '^x-': string },
      additionalProperties: false,
      minProperties: 3,
    },
  ],
  [{ type: 'array', contains: { const: 7 }, items: { type: 'integer' } }],
])('honours %j', (schema) => {
  const ajv = new Ajv({ strict: false });
  expect(ajv.validate(schema, filled(schema)) || ajv.errors).toBe(true);
});

test('Zod accepts its own fixture', () => {
  const schema = z.strictObject({
    texts: z.tuple([
      z.email(),
      z.url(),
      z.uuid(),
      z.guid(),
      z.ulid(),
      z.cuid(),
      z.cuid2(),
      z.nanoid(),
      z.ipv4(),
      z.ipv6(),
      z.base64(),
      z.e164(),
      z.hostname(),
    ]),
    times: z.tuple([
      z.iso.datetime(),
      z.iso.datetime({ precision: 0 }),
      z.iso.date(),
      z.iso.time(),
      z.iso.duration(),
    ]),
    shaped: z.tuple([
      z.string().startsWith('a_'),
      z.string().endsWith('.pdf'),
      z.string().length(2),
      z.string().lowercase(),
      z.templateLiteral(['v', z.int()]),
    ]),
    dates: z.tuple([
      z.date(),
      z.date().min(new Date('2030-01-01')),
      z.date().max(new Date('2000-01-01')),
    ]),
    numbers: z.tuple([z.bigint().negative(), z.int().multipleOf(5), z.number().min(0).max(1)]),
    byId: z.record(z.uuid(), z.number()),
    byKey: z.record(z.enum(['a', 'b']), z.boolean()),
    map: z.map(z.number(), z.object({ at: z.date() })),
    set: z.set(z.enum(['x', 'y'])),
    both: z.intersection(z.object({ a: z.string() }), z.object({ b: z.string().optional() })),
  });
  const value = filled(schema);
  expect(schema.safeParse(value).error).toBeUndefined();
  expect(value).toHaveNoDefaults({ schema, disguised: true });
});

test('TypeBox accepts its own fixture', () => {
  const schema = Type.Object({
    at: Type.Date(),
    big: Type.BigInt({ maximum: 5n }),
    bytes: Type.Uint8Array(),
    state: Type.Union([Type.Literal(''), Type.Literal('open')]),
    byName: Type.Record(Type.String(), Type.Integer({ minimum: 1000 })),
    byId: Type.Record(Type.Number(), Type.Boolean()),
    pair: Type.Tuple([Type.String({ minLength: 30 }), Type.Optional(Type.Number())]),
    tree: Type.Recursive((self) => Type.Object({ all: Type.Array(self) })),
  });
  expect([...Value.Errors(schema, filled(schema))]).toEqual([]);
});

test('ArkType and TypeBox 1, which are ES modules, accept their own fixtures', () => {
  const { stdout, stderr } = runNode(['__tests__/fixtures/filled.mjs']);
  expect(stderr || JSON.parse(stdout)).toEqual([[], []]);
});

test("fills the components of ReadMe's OpenAPI examples, or names the path", () => {
  const refused = [];
  let count = 0;
  for (const { name, document } of openApiDocuments.filter(
    (each) => !each.name.includes('circular'),
  )) {
    for (const component of Object.keys(
      document.components?.schemas ?? document.definitions ?? {},
    )) {
      const schema = openApiSchema(document, component);
      try {
        const value = filled(schema);
        if (typeof value === 'object' && Object.keys(value).length > 0) count++;
        else continue;
        if (
          JSON.stringify(document.components?.schemas[component] ?? '').includes('"properties"')
        ) {
          refused.push(
            ...missing(value, schema).map((path) => `${name} ${component} lacks ${path}`),
          );
        }
      } catch (error) {
        refused.push(`${name} ${component} ${error.message.split('\n')[2]}`);
      }
    }
  }
  expect(refused).toEqual([]);
  expect(count).toBeGreaterThan(100);
});
