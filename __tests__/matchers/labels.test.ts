import { z } from 'zod';
import { failureOf } from '../support/failure';

const schema = z.object({ id: z.number(), email: z.string() });

test('after a mismatch, an asymmetric matcher says why', () => {
  const save = jest.fn();
  save({ id: 0 });
  expect(
    failureOf(() => expect(save).toHaveBeenCalledWith(expect.toHaveNoDefaults({ schema }))),
  ).toContain('Expected: toHaveNoDefaults<id: 0; email: missing>');
});

test.each([
  [
    expect.toHaveNoDefaults(),
    { a: 0, b: 0, c: 0, d: 0, e: 0 },
    'a: 0; b: 0; c: 0; and 2 more findings',
  ],
  [expect.toHaveShape(schema), { id: 1, email: 'a', pin: 1 }, 'pin: undeclared: 1'],
  [
    expect.toHavePropertiesSet(['id']),
    null,
    'Matcher error: received value must be an object; Received: null',
  ],
  [expect.toBeDefault(), 1, 'The value is set; Expected: a default value; Received: 1'],
])('in short: %#', (matcher, value, why) => {
  expect(failureOf(() => expect({ value }).toEqual({ value: matcher }))).toContain(`<${why}>`);
});

test('after a match, the label is as it was', () => {
  const matcher = expect.toHaveNoDefaults({ schema });
  expect([{ id: 0 }, { id: 1, email: 'a' }]).toEqual(expect.arrayContaining([matcher]));
  expect(matcher.toAsymmetricMatcher()).toBe('toHaveNoDefaults<[object Object]>');
});

test('and so it is in a snapshot that stores a matcher which has mismatched', () => {
  const rows = expect.not.arrayContaining([expect.toHavePropertiesSet(['pin'])]);
  expect({ rows: [{ id: 1 }] }).toMatchInlineSnapshot(
    { rows },
    `
   {
     "rows": ArrayNotContaining [
       toHavePropertiesSet<pin>,
     ],
   }
  `,
  );
});
