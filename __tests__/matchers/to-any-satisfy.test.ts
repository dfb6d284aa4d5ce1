import { failureOf, misuseOf, rejectionOf, withoutLines } from '../support/failure';

const rows = [{ id: 1 }, { id: 2 }];

test('passes if one element passes all of the callback', () => {
  expect(rows).toAnySatisfy(({ id }) => id === 2);
  expect(new Set(rows)).toAnySatisfy(({ id }) => expect(id).toBe(1));
  expect(rows).not.toAnySatisfy(({ id }) => {
    expect(id).toBe(1);
    expect(id).toBe(2);
  });
  expect({ rows }).toEqual({ rows: expect.toAnySatisfy(({ id }) => id === 1) });
});

test("a failure gives each element's reasons", () => {
  const check = () => expect(rows).toAnySatisfy(({ id }) => expect(id).toBe(3), 'it was saved');
  expect(withoutLines(failureOf(check))).toMatchInlineSnapshot(`
   "expect(received).toAnySatisfy(callback)

   None of 2 elements passes (because it was saved)

   1) [0] __tests__/matchers/to-any-satisfy.test.ts
      const check = () => expect(rows).toAnySatisfy(({ id }) => expect(id).toBe(3), 'it was saved');

      expect(received).toBe(expected) // Object.is equality

      Expected: 3
      Received: 1

   2) [1] __tests__/matchers/to-any-satisfy.test.ts
      const check = () => expect(rows).toAnySatisfy(({ id }) => expect(id).toBe(3), 'it was saved');

      expect(received).toBe(expected) // Object.is equality

      Expected: 3
      Received: 2"
  `);
});

test('they fold as those of toAllSatisfy do', () => {
  const check = () => expect(Array(20).fill(0)).toAnySatisfy((n) => expect(n).toBe(1));
  expect(failureOf(check)).toMatch(
    /None of 20 elements passes\n\n1\) \[\*\] .* \(20 times, first at \[0\]\)/,
  );
});

test('under .not, it names an element that passes', () => {
  expect(failureOf(() => expect(rows).not.toAnySatisfy(({ id }) => id > 1))).toContain(
    '1 of 2 elements passes\n\nFirst at [1]: {"id": 2}',
  );
});

test.each([
  [[{ id: 1 }, null], ({ id }) => id === 1, 'Threw TypeError'],
  [[null, { id: 1 }], ({ id }) => id === 1, 'Threw TypeError'],
  [rows, () => {}, 'asserted nothing'],
])(
  'a callback that crashes or asserts nothing fails it, under .not too: %#',
  (all, callback, cause) => {
    expect(failureOf(() => expect(all).toAnySatisfy(callback))).toContain(cause);
    expect(failureOf(() => expect(all).not.toAnySatisfy(callback))).toContain(cause);
  },
);

test('an empty collection passes only under .not with allowEmpty', () => {
  expect(misuseOf([], (it) => it.toAnySatisfy(Boolean))).toMatch(/^received value is empty/);
  expect([]).not.toAnySatisfy(Boolean, { allowEmpty: true });
  expect(failureOf(() => expect([]).toAnySatisfy(Boolean, { allowEmpty: true }))).toContain(
    'None of 0',
  );
});

test('waits for an async callback', async () => {
  await expect(Promise.resolve(rows)).resolves.toAnySatisfy(async ({ id }) => expect(id).toBe(2));
  expect(await rejectionOf(expect(rows).toAnySatisfy(async ({ id }) => id > 2))).toContain(
    'None of 2',
  );
});
