import { failureOf, misuseOf, rejectionOf, withoutLines } from '../support/failure';

const isPositive = (n) => n > 0;
const expectPositive = (n) => {
  expect(n).toBeGreaterThan(0);
};
const titlesOf = (message) => withoutLines(message).match(/^\d+\) .*/gm);

describe('toAllSatisfy', () => {
  test.each([[[1, 2]], [new Set([1])], [Uint8Array.of(1)], [[1].values()]])(
    'takes the iterable %p',
    (items) => {
      expect(items).toAllSatisfy(isPositive);
    },
  );

  test('labels failures by index', () => {
    const check = () => expect([1, 0, -1]).toAllSatisfy(expectPositive, 'they are prices');
    expect(withoutLines(failureOf(check))).toMatchInlineSnapshot(`
     "expect(received).toAllSatisfy(callback)

     2 of 3 elements fail (because they are prices)

     1) [1] __tests__/matchers/to-all-satisfy.test.ts
        expect(n).toBeGreaterThan(0);

        expect(received).toBeGreaterThan(expected)

        Expected: > 0
        Received:   0

     2) [2] __tests__/matchers/to-all-satisfy.test.ts
        expect(n).toBeGreaterThan(0);

        expect(received).toBeGreaterThan(expected)

        Expected: > 0
        Received:   -1"
    `);
  });

  test('gives the callback the element alone', () => {
    const callback = jest.fn(() => true);
    expect(['a', 'b']).toAllSatisfy(callback);
    expect(callback.mock.calls).toEqual([['a'], ['b']]);
  });

  test('passes under .not if any element fails, unless one crashes', () => {
    expect([1, 0]).not.toAllSatisfy(isPositive);
    expect(failureOf(() => expect([1]).not.toAllSatisfy(isPositive))).toContain(
      'Every element passes',
    );
    expect(failureOf(() => expect([{}, null]).not.toAllSatisfy((o) => !!o.id))).toContain(
      'Threw TypeError',
    );
  });

  test('fails on an empty collection unless that is allowed', () => {
    expect(misuseOf([], (it) => it.toAllSatisfy(isPositive))).toBe(
      'received value is empty: pass { allowEmpty: true } if it may be',
    );
    expect([]).toAllSatisfy(isPositive, { allowEmpty: true });
  });

  test('refuses what is not iterable, or never ends', () => {
    const endless = { [Symbol.iterator]: () => ({ next: () => ({ value: 1 }) }) };
    expect(misuseOf({}, (it) => it.toAllSatisfy(isPositive))).toBe(
      'received value must be iterable',
    );
    expect(misuseOf(Promise.resolve([]), (it) => it.toAllSatisfy(isPositive))).toContain(
      'is a promise',
    );
    expect(misuseOf(endless, (it) => it.toAllSatisfy(isPositive))).toContain('limit of 2,000,000');
  });

  test('waits for an async callback on one element before the next', async () => {
    const events = [];
    const check = expect([0, 1, -1]).toAllSatisfy(async (n) => {
      events.push(`start ${n}`);
      await null;
      events.push(`end ${n}`);
      return n > 0;
    });
    expect(titlesOf(await rejectionOf(check))).toEqual([
      '1) [0] The callback returned false',
      '2) [2] The callback returned false',
    ]);
    expect(events).toEqual(['start 0', 'end 0', 'start 1', 'end 1', 'start -1', 'end -1']);
  });

  test('works with .resolves, .rejects and as an asymmetric matcher', async () => {
    await expect(Promise.resolve([1])).resolves.toAllSatisfy(expectPositive);
    await expect(Promise.reject([0])).rejects.not.toAllSatisfy(expectPositive);
    expect([[1], [0]]).toEqual([
      expect.toAllSatisfy(isPositive),
      expect.not.toAllSatisfy(isPositive),
    ]);
  });

  test('counts 10,000 failures in a short report that keeps the odd one out', () => {
    const numbers = Array.from({ length: 10_000 }, (_, index) => -index);
    const message = failureOf(() =>
      expect(numbers).toAllSatisfy((n) => {
        expectPositive(n);
        if (n === -9999) expect(n).toBeNaN();
      }),
    );
    expect(message).toContain('10000 of 10000 elements fail');
    expect(titlesOf(message)).toEqual([
      '1) [*] __tests__/matchers/to-all-satisfy.test.ts (10000 times, first at [0])',
      '2) [9999] __tests__/matchers/to-all-satisfy.test.ts',
    ]);
  });

  test('folds a few failures only if they say the same', () => {
    const titles = (numbers) =>
      titlesOf(failureOf(() => expect(numbers).toAllSatisfy(expectPositive)));
    expect(titles([0, 0, 0, 0, 0, 0])).toHaveLength(1);
    expect(titles([0, -1, -2, -3, -4, -5])).toHaveLength(6);
  });
});

describe('toSatisfyRespectively', () => {
  test('holds each element to its own callback', () => {
    expect(new Set([1, 0])).toSatisfyRespectively([expectPositive, (n) => n === 0]);
    expect([0, 1]).not.toSatisfyRespectively([expectPositive, isPositive]);
  });

  test('fails on another length, and still reports the pairs that there are', () => {
    const check = () => expect([0]).toSatisfyRespectively([isPositive, isPositive]);
    expect(failureOf(check)).toMatchInlineSnapshot(`
     "expect(received).toSatisfyRespectively(callbacks)

     Expected 2 elements but received 1, and 1 of 1 element fails

     Received: [0]

     1) [0] The callback returned false
        Callback: (n) => n > 0
        n: 0"
    `);
    expect([1, 1]).not.toSatisfyRespectively([isPositive]);
  });

  test('counts the failures after the fiftieth', () => {
    const callbacks = Array.from({ length: 53 }, (_, n) => () => {
      throw new Error(`no ${'x'.repeat(n)}`);
    });
    expect(failureOf(() => expect(callbacks).toSatisfyRespectively(callbacks))).toMatch(
      /… and 3 more failures$/,
    );
  });

  test('works with async callbacks, .rejects and as an asymmetric matcher', async () => {
    await expect(Promise.reject([1, 2])).rejects.toSatisfyRespectively([
      async (n) => n,
      isPositive,
    ]);
    expect([1]).toEqual(expect.toSatisfyRespectively([isPositive]));
  });

  test.each([
    [[], 'callbacks must be an array of at least one function'],
    [isPositive, 'callbacks must be an array of at least one function'],
    [[isPositive, 1], 'callback must be a function'],
  ])('refuses the callbacks %p', (callbacks, cause) => {
    expect(misuseOf([], (it) => it.toSatisfyRespectively(callbacks))).toBe(cause);
  });
});
