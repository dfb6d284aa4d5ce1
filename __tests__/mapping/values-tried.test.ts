// The values that one field is given before it is called dropped.
import Decimal from 'decimal.js';
import { filled, mappingOf } from 'jest-dto-matchers';
import { z } from 'zod';
import { printed } from '../support/mappers';

// Some candidates are times around now.
beforeAll(() => jest.useFakeTimers({ now: Date.UTC(2026, 0), doNotFake: ['performance'] }));
afterAll(() => jest.useRealTimers());

/** The times that go through the calendar of 2022 are local ones, and so cannot be in a snapshot. */
function isOfCalendar(value) {
  if (!['string', 'number'].includes(typeof value) && !(value instanceof Date)) return false;
  const date = new Date(typeof value === 'number' && value < 1e11 ? value * 1000 : value);
  return date.getFullYear() === 2022 && date.getSeconds() === 0;
}

/** The first values of `a`, for a mapper that never reads it. The first is the source's own. */
function triedIn(from) {
  const values = new Set();
  const note = (row) => {
    if (!isOfCalendar(row.a)) values.add('a' in row ? printed(row.a) : 'left out');
  };
  mappingOf((row: object) => (note(row), { id: 1 }), { from });
  return [...values].slice(0, 30).join('\n');
}

test.each([
  ['a number', 5],
  ['a fraction', 2.5],
  ['zero', 0],
  ['a bigint', 5n],
  ['the first time in seconds', 1e8],
  ['the first time in milliseconds', 1e11],
  ['a number that is too large for a time', 1e14],
  ['a word', 'Az09 fz_{é Ж€'],
  ['a numeral', '12.50'],
  ['a hex id', '09afAF12'],
  ['a UUID', '0f8fad5b-d9cb-469f-a165-70867728950e'],
  ['an address', 'https://a.example/b'],
  ['a day', '2024-02-29'],
  ['a time in text', '2024-02-29T10:20:30+01:00'],
  ['a Date', new Date('2024-02-29T10:20:30Z')],
  ['a Decimal', new Decimal('1.5')],
  ['a URL', new URL('https://a.example/b')],
  ['bytes', Uint8Array.of(1, 2)],
  ['a typed array of bigints', BigInt64Array.of(1n)],
  ['an object with no other value', /a/],
  ['a flag', false],
  ['null', null],
  ['an empty list', []],
  ['a list of numbers', [5, 6]],
  ['a list of words', ['x', 'y']],
  ['a list of several sorts', [null, 5, 'x']],
  ['a list of ten', Array(10).fill(true)],
  ['a Set', new Set([true])],
  ['a Map', new Map([['k', true]])],
])('given %s', (_, a) => {
  expect(triedIn({ a })).toMatchSnapshot();
});

test.each([
  ['text', z.string()],
  ['a list of text', z.array(z.string()).length(2)],
  ['text with a pattern', z.string().regex(/^[A-Z]{3}$/)],
  ['text with a format', { type: 'string', format: 'email' }],
  ['a number with bounds', z.int().min(10).max(200)],
  ['a fraction with bounds', z.number().min(-200).max(200).multipleOf(0.5)],
  ['a number with two values', z.int().min(10).max(11)],
  ['a nullable enum', z.enum(['x', 'y']).nullable()],
  ['a list that may not be empty', z.array(z.boolean()).min(1).max(2)],
  ['a record that may not be empty', { additionalProperties: { const: 1 }, minProperties: 1 }],
  ['a record', { additionalProperties: { const: 1 } }],
  ['a tuple with a rest', z.tuple([z.literal(1)], z.literal(2))],
  ['null alone', z.null()],
  ['a flag, a member or a date', z.union([z.boolean(), z.literal('x'), z.date()])],
])('filled from %s', (_, a) => {
  expect(
    triedIn(filled({ properties: { a, on: z.boolean() }, required: ['a'] })),
  ).toMatchSnapshot();
});

test('an optional field that from lacks is filled from its type, and not guessed at', () => {
  const from = filled(z.object({ a: z.literal('x').optional() }), { a: undefined });
  expect(triedIn(from)).toBe("left out\n'x'");
});

test('a value in overrides is taken as given, so a word does not become a numeral', () => {
  const schema = z.object({ a: z.string() });
  expect(triedIn(filled(schema))).toContain("'2999'");
  expect(triedIn(filled(schema, { a: 'b' }))).not.toContain("'2999'");
});
