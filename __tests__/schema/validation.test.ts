// An `if` asks whether a value is valid. Ajv is the judge of our answers.
import Ajv from 'ajv/dist/2020';
import { missing, object } from '../support/schemas';

const string = { type: 'string' };
const integer = { type: 'integer' };

const VALUES = [
  ...[null, true, false, 0, 1, 2, 3, 4, 1.5, '', 'a', 'ab', 'abc', '😀😀'],
  ...[[], [1], ['a'], [1, 1], [1, 2], [1, 'a'], ['a', 'b'], [1, 2, 3]],
  ...[
    [{ a: 1 }, { a: 1 }],
    [{ a: 1 }, { a: 2 }],
    [{ a: 1 }, { a: 1, b: 1 }],
    [[1], [1]],
    [{}, 1],
  ],
  ...[{}, { a: 1 }, { a: 'a' }, { b: 1 }, { a: 1, b: 1 }, { a: 1, b: 'a', long: 1 }, { 0: 1 }],
];

const holds = (schema, value) =>
  missing({ value }, { if: { properties: { value: schema } }, then: object('met') }).includes(
    'met',
  );

test.each([
  ...['null', 'boolean', 'integer', 'number', 'string', 'array', 'object'].map((type) => ({
    type,
  })),
  { type: ['string', 'null'] },
  { ...string, nullable: true },
  { const: { a: 1 } },
  { enum: [1, 'a', [1, 2], null] },
  { minimum: 1, maximum: 3 },
  { exclusiveMinimum: 1, exclusiveMaximum: 3 },
  { multipleOf: 2 },
  { minLength: 1, maxLength: 2 },
  { pattern: 'b$' },
  { minItems: 1, maxItems: 2 },
  { uniqueItems: true },
  { items: integer },
  { prefixItems: [integer], items: string },
  { contains: integer },
  { contains: integer, minContains: 2 },
  { contains: integer, maxContains: 2 },
  { required: ['a'] },
  { minProperties: 1, maxProperties: 2 },
  { properties: { a: integer }, additionalProperties: false },
  { patternProperties: { '^[b0]': string } },
  { propertyNames: { ...string, maxLength: 1 } },
  { dependentRequired: { a: ['b'] } },
  { allOf: [integer, { minimum: 2 }] },
  { anyOf: [integer, { type: 'number', minimum: 1 }] },
  { oneOf: [integer, { type: 'number', minimum: 1 }] },
  { not: integer },
  { not: { not: integer } },
  { if: integer, then: { minimum: 2 }, else: string },
  { if: integer, else: string },
])('%j', (schema) => {
  const validate = new Ajv({ strict: false }).compile(schema);
  const valid = VALUES.filter((value) => validate(value));
  expect(valid.length).toBeGreaterThan(0);
  expect(valid.length).toBeLessThan(VALUES.length);
  expect(VALUES.filter((value) => holds(schema, value))).toEqual(valid);
});

test.each([
  ['a bigint is an integer', { ...integer, minimum: 2 }, 2n, 1n],
  ['an empty Map is an object', { type: 'object' }, new Map(), new Set()],
  ['an empty Set is an array', { type: 'array' }, new Set(), new Map()],
  [
    "a Map's keys are text",
    { propertyNames: { pattern: '^1$' } },
    new Map([[1, 1]]),
    new Map([[2, 1]]),
  ],
  [
    'dates differ by their time',
    { uniqueItems: true },
    [new Date(1), new Date(2)],
    [new Date(1), new Date(1)],
  ],
  ['a date is no container', { not: { type: ['object', 'array'] } }, new Date(1), {}],
])('where JSON has no word, %s', (_, schema, valid, invalid) => {
  expect([holds(schema, valid), holds(schema, invalid)]).toEqual([true, false]);
});

test('nullable lets null past a reference and an enum, as in OpenAPI 3.0', () => {
  expect(
    [null, 2].map((value) => holds({ nullable: true, allOf: [{ enum: [1] }] }, value)),
  ).toEqual([true, false]);
});

test('a schema that includes itself is asked once', () => {
  const schema = { ...integer, allOf: [] };
  schema.allOf.push(schema);
  expect([holds(schema, 1), holds(schema, 'a')]).toEqual([true, false]);
});
