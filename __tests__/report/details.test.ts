// The smaller parts of a report: values, callbacks, statements and hints.
import { EventEmitter } from 'node:events';
import { configure, expectSet, findDefaults, softly } from 'jest-dto-matchers';
import { errorOf, failureOf, findingsOf, statementsOf } from '../support/failure';

const rows = (length, make) => Array.from({ length }, (_, index) => make(index));

test.each([
  [function named() {}, '[Function named]'],
  [[() => {}][0], '[Function anonymous]'],
  [Uint8Array.of(1), '[Uint8Array]'],
  [new URLSearchParams(), 'URLSearchParams {}'],
  [new WeakMap(), '[WeakMap]'],
  [{ low: 1, high: 0, unsigned: true }, '{"low": 1, "high": 0, "unsigned": true}'],
  [rows(6, Number), '[0, 1, 2, 3, 4, 5]'],
  [rows(8, Number), '[0, 1, 2, 3, 4, 5, …]'],
  ['x'.repeat(158), `"${'x'.repeat(158)}"`],
])('prints value %#', (value, text) => {
  expect(failureOf(() => expect(value).toSatisfy(() => false))).toContain(`\nReceived: ${text}`);
});

test('prints what a getter throws, though it is no error', () => {
  const dto = {
    get a() {
      throw 'text';
    },
  };
  expect(findingsOf(() => expect(dto).toHaveNoDefaults())).toEqual(['+ a: threw "text"']);
});

test('prints a callback without its margin, and up to its twelfth line', () => {
  const shown = (lines) => {
    const callback = (0, eval)(
      `() => {\n${'      1;\n'.repeat(lines - 3)}      return false;\n    }`,
    );
    return /Callback: ([^]*)\nReceived/.exec(failureOf(() => expect(1).toSatisfy(callback)))[1];
  };
  expect(shown(4)).toBe('() => {\n  1;\n  return false;\n}');
  expect(shown(12)).toMatch(/false;\n}$/);
  expect(shown(13)).toMatch(/false;\n…$/);
});

test('a statement starts at its own expect, and not at one inside it', () => {
  // prettier-ignore
  const check = () => softly(() => {
    expect(1).toBe(1);
    expect(
      expect.anything() && 1,
    )
      .toBe(2);
    expect(
      expect.anything() && 3,
    ).toBe(4);
  });
  expect(statementsOf(failureOf(check)).at(-1)).toBe('expect(');
});

describe("one line's failures in a scope", () => {
  const titlesOf = (values) =>
    failureOf(() => softly(() => values.forEach((value) => expect(value).toBe(-1)))).match(
      /^\d+\) .*/gm,
    );

  test('fold above five that say the same', () => {
    expect(titlesOf(rows(5, () => 1))).toHaveLength(5);
    expect(titlesOf(rows(6, () => 1))).toEqual([expect.stringMatching(/:\d+ \(6 times\)$/)]);
  });

  test('fold above fifty, whatever they say', () => {
    expect(titlesOf(rows(50, Number))).toHaveLength(50);
    expect(titlesOf(rows(51, Number))).toHaveLength(1);
  });

  test("do not fold with another line's", () => {
    const check = () =>
      softly(() => {
        for (let n = 0; n < 3; n++) {
          expect(1).toBe(2);
          expect(1).toBe(2);
        }
      });
    expect(statementsOf(failureOf(check))).toHaveLength(6);
  });

  test('name the first element that they stand for', () => {
    const check = () =>
      expect(rows(7, Boolean)).toAllSatisfy((value) => void expect(value).toBe(false));
    expect(failureOf(check)).toMatch(/^1\) \[\*\] .* \(6 times, first at \[1\]\)$/m);
  });
});

test("a crash in a scope shows its first frame, and then only the user's", () => {
  const emitter = new EventEmitter().on('go', () => new URL('no'));
  const message = failureOf(() => softly(() => (expect(1).toBe(2), emitter.emit('go'))));
  const [first, ...others] = message.match(/\| at .*/g);
  expect(first).toContain('node:');
  expect(others.length).toBeGreaterThan(0);
  expect(others.filter((frame) => !frame.includes('__tests__'))).toEqual([]);
});

describe('a path that matched nothing', () => {
  const hintsFor = (value, options?) =>
    failureOf(() => expect(value).toHaveNoDefaults(options)).match(/.*matched nothing.*/g);
  const dto = { id: 0, lines: rows(2000, () => ({ sku: 'A' })), total: 1 };

  test.each([
    [{ except: ['totla'] }, 'except "totla" matched nothing (nearest path: total)'],
    [
      { except: ['lines[*].sk'] },
      'except "lines[*].sk" matched nothing (nearest path: lines[*].sku)',
    ],
    [
      { except: ['lines[1].sk'] },
      'except "lines[1].sk" matched nothing (nearest path: lines[1].sku)',
    ],
    [
      { allow: { id: ['null'], zzzzzz: ['null'] } },
      'allow "zzzzzz" matched nothing (nearest path: id)',
    ],
  ])('is noted for %j', (options, hint) => {
    expect(hintsFor(dto, options)).toEqual([hint]);
  });

  test("is noted for the project's options only if it looks like a typo", () => {
    const restore = configure({ allow: { totl: ['null'], zzzzzz: ['null'] } });
    try {
      expect(hintsFor(dto)).toEqual(['allow "totl" matched nothing (nearest path: total)']);
    } finally {
      restore();
    }
  });
});

test.each([
  ['ba', ['bx', 'ab'], 'bx'],
  ['abcd', ['xbcy', 'abdc'], 'abdc'],
  ['abcd', ['abcx', 'abdc'], 'abcx'],
  ['abcd', ['axcy', 'xacd', 'abcdz'], 'abcdz'],
])('the nearest to %s among %j is %s', (name, keys, nearest) => {
  const value = Object.fromEntries(keys.map((key) => [key, 0]));
  expect(failureOf(() => expect(value).toHaveNoDefaults({ except: [name] }))).toContain(
    `(nearest path: ${nearest})`,
  );
});

test('a key that reads like a path is told from that path', () => {
  expect(findDefaults({ 'a.b': 0, a: { b: 0 } }).map(({ path }) => path)).toEqual([
    '["a.b"]',
    '["a"].b',
  ]);
});

test('the limit of stack traces is as it was', () => {
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 77;
  errorOf(() => expectSet(0));
  const after = Error.stackTraceLimit;
  Error.stackTraceLimit = stackTraceLimit;
  expect(after).toBe(77);
});

test("a function passes on an error of the user's own", () => {
  const error = new Error('mine');
  const isDefault = () => {
    throw error;
  };
  expect(errorOf(() => findDefaults({ a: 1 }, { isDefault }))).toBe(error);
  expect(errorOf(() => expect({ a: 1 }).toHaveNoDefaults({ isDefault }))).toBe(error);
});

describe("a function's report has colours", () => {
  const { FORCE_COLOR } = process.env;
  afterEach(() => {
    if (FORCE_COLOR === undefined) delete process.env.FORCE_COLOR;
    else process.env.FORCE_COLOR = FORCE_COLOR;
  });
  const messageWith = (setting, call) => (
    (process.env.FORCE_COLOR = setting),
    errorOf(call).message
  );

  test('as FORCE_COLOR says', () => {
    const isColoured = (setting) => messageWith(setting, () => expectSet(0)).includes('\x1b[');
    expect(['1', '0', 'false'].map(isColoured)).toEqual([true, false, false]);
  });

  test('red for the received value, and green for an argument', () => {
    expect(messageWith('1', () => findDefaults(7))).toContain('Received: \x1b[31m7');
    expect(messageWith('1', () => findDefaults({ a: 1 }, 7))).toContain(': \x1b[32m7');
  });
});
