import { expectSet, findDefaults, matchers, softly } from 'jest-dto-matchers';
import { errorOf, failureOf, findingsOf } from '../support/failure';

const report = (value, options?) => findingsOf(() => expect(value).toHaveNoDefaults(options));
const rows = (length, make) => Array.from({ length }, (_, index) => make(index));

describe('folding', () => {
  test('starts above five findings that differ only by index', () => {
    expect(report(rows(5, () => ({ id: 0 })))).toHaveLength(5);
    expect(report(rows(6, () => ({ id: 0 })))).toEqual(['+ [*].id: 0 (6 times, first at [0])']);
  });

  test('keeps the one that differs', () => {
    const users = rows(10_001, (index) => ({ email: index < 2 ? 'a@b' : undefined }));
    users[10_000].email = null;
    expect(report(users)).toEqual([
      '+ [*].email: undefined (9998 times, first at [2])',
      '+ [10000].email: null',
    ]);
  });

  test('covers nested lists, and the set values of a wildcard', () => {
    const orders = rows(4, () => ({
      lines: rows(4, (index) => ({ sku: index < 2 ? `A${index}` : '' })),
    }));
    expect(failureOf(() => expect(orders).toHavePropertiesSet(['[*].lines[*].sku'])))
      .toMatchInlineSnapshot(`
     "expect(received).toHavePropertiesSet(properties)

     8 of 16 properties are not set

     - Expected
     + Received

       [*].lines[*].sku: set (8 times, first at [0].lines[0])
     - [*].lines[*].sku: a non-blank string
     + [*].lines[*].sku: "" (8 times, first at [0].lines[2])"
    `);
  });
});

test('counts the findings after the fiftieth', () => {
  const wide = Object.fromEntries(rows(57, (index) => [`key${index}`, 0]));
  expect(report(wide)).toHaveLength(50);
  expect(failureOf(() => expect(wide).toHaveNoDefaults())).toMatch(
    /key49: 0\n\n… and 7 more findings$/,
  );
});

test('cuts long paths and values', () => {
  const [line] = report({ ['k'.repeat(5000)]: ' '.repeat(5000) });
  expect(line).toMatch(/^\+ k{80}…k{80}: " {79}… {79}"$/);
});

test('escapes what would break a line or a terminal, or not show', () => {
  const dto = {
    'a\nb\u001b[31m\u009b': '\t\u00a0\u2028',
    get c() {
      throw new Error('one\ntwo');
    },
  };
  expect(report(dto)).toEqual([
    String.raw`+ ["a\nb\u001b[31m\u009b"]: "\t\u00a0\u2028"`,
    String.raw`+ c: threw Error: one two`,
  ]);
});

test('prints any value on one line', () => {
  const cycle = { list: [1, 2, 3, 4, 5, 6, 7], self: {} };
  cycle.self = cycle;
  const values = [
    -0,
    0n,
    Symbol('s'),
    new Date(NaN),
    new Map([['a', 1]]),
    new Set(),
    Buffer.alloc(0),
    /a/g,
    cycle,
  ];
  expect(report(values, { isDefault: () => true })).toMatchInlineSnapshot(`
   [
     "+ [0]: -0",
     "+ [1]: 0n",
     "+ [2]: Symbol(s)",
     "+ [3]: Invalid Date",
     "+ [4]: Map {"a" => 1}",
     "+ [5]: Set {}",
     "+ [6]: Buffer {}",
     "+ [7]: /a/g",
     "+ [8]: {"list": [1, 2, 3, 4, 5, 6, …], "self": {"list": [Array], "self": [Object]}}",
   ]
  `);
});

test('hands the runner only a verdict and a message', () => {
  const { matcherResult } = errorOf(() => expect({ id: 0n }).toHaveNoDefaults());
  expect(Object.keys(matcherResult)).toEqual(['pass', 'message']);
});

test('is not built for an assertion that passes', () => {
  const context = { isNot: false, promise: '', utils: undefined };
  const calls = [
    ['toHaveNoDefaults', { id: 1 }],
    ['toHavePropertiesSet', { id: 1 }, ['id']],
    ['toBeDefault', 0],
    ['toSatisfy', 1, Boolean],
    ['toAllSatisfy', [1], Boolean],
    ['toSatisfyRespectively', [1], [Boolean]],
  ];
  for (const [name, ...args] of calls) expect(matchers[name].apply(context, args).pass).toBe(true);
});

describe("the stack starts at the user's line", () => {
  const topOf = (error) =>
    error.stack
      .replace(error.message, '')
      .split('\n')
      .find((line) => / at /.test(line) && !line.includes('node_modules'));
  const here = () => /report\.test\.ts:\d+:/.exec(new Error().stack.split('\n')[2])[0];

  test.each([
    ['a failure', () => [here(), errorOf(() => expect({ id: 0 }).toHaveNoDefaults())]],
    ['misuse', () => [here(), errorOf(() => expect({}).toHaveNoDefaults())]],
    ['expectSet', () => [here(), errorOf(() => expectSet(0))]],
    ['findDefaults', () => [here(), errorOf(() => findDefaults(0))]],
    ['softly', () => [here(), errorOf(() => softly(() => expect(1).toBe(2)))]],
  ])('for %s', (_, run) => {
    const [line, error] = run();
    expect(topOf(error)).toContain(line);
  });

  test.each([
    ['.resolves', () => [here(), expect(Promise.resolve(1)).resolves.toHaveNoDefaults()]],
    ['an async callback', () => [here(), expect(1).toSatisfy(() => Promise.reject(1))]],
  ])('for an error under %s', async (_, run) => {
    const [line, promise] = run();
    expect(topOf(await promise.catch((error) => error))).toContain(line);
  });
});
