import { EventEmitter } from 'node:events';
import * as extended from 'jest-extended';
import { softly, strictly } from 'jest-dto-matchers';
import { errorOf, failureOf, rejectionOf, statementsOf, withoutLines } from '../support/failure';

const registry = globalThis[Symbol.for('$$jest-matchers-object')];
const tick = () => new Promise((resolve) => setTimeout(resolve, 1));
const failTwice = () => {
  expect(1).toBe(2);
  expect(3).toBe(4);
};

afterEach(() => jest.useRealTimers());

describe('softly', () => {
  test('returns what its function returns', async () => {
    expect(softly(() => 42)).toBe(42);
    await expect(softly(async () => 42)).resolves.toBe(42);
  });

  test('records no failure for a .not that passes', async () => {
    const passing = async () => {
      expect(1).not.toBe(2);
      expect(1).not.toBeDefault();
      expect(1).not.toSatisfy((n) => void expect(n).toBe(2));
      await expect(Promise.resolve(1)).resolves.not.toBe(2);
      return 'done';
    };
    expect(await softly(passing)).toBe('done');
    const message = await rejectionOf(softly(() => passing().then(() => expect(1).not.toBe(1))));
    expect(message).toMatch(/^softly\(fn\)\n\n1 failure\n/);
  });

  test('throws one error with all failures', () => {
    expect(withoutLines(failureOf(() => softly(failTwice)))).toMatchInlineSnapshot(`
     "softly(fn)

     2 failures

     1) __tests__/scope/scopes.test.ts
        expect(1).toBe(2);

        expect(received).toBe(expected) // Object.is equality

        Expected: 2
        Received: 1

     2) __tests__/scope/scopes.test.ts
        expect(3).toBe(4);

        expect(received).toBe(expected) // Object.is equality

        Expected: 4
        Received: 3"
    `);
  });

  test('lets a lone exception through as it is', () => {
    const error = new Error('mine');
    const thrower = jest.fn().mockImplementation(() => {
      throw error;
    });
    expect(errorOf(() => softly(thrower))).toBe(error);
    expect(failureOf(() => softly(() => thrower(failTwice())))).toMatch(
      /3 failures[^]*Threw Error: mine/,
    );
  });

  test('inside a scope, hands over its failures and lets that one go on', () => {
    const message = failureOf(() =>
      softly(() => {
        softly(failTwice);
        expect(5).toBe(6);
      }),
    );
    expect(statementsOf(message)).toEqual([
      'softly(failTwice);',
      '   expect(1).toBe(2);',
      '   expect(3).toBe(4);',
      'expect(5).toBe(6);',
    ]);
    expect(1).toSatisfy((n) => softly(() => expect(n).toBe(1)));
  });

  test.each([softly, strictly])('%p needs a function', (call) => {
    expect(failureOf(() => call(1))).toContain('Matcher error: callback must be a function');
  });
});

describe('a generator', () => {
  const generators = [
    function* () {
      yield failTwice();
    },
    async function* () {
      yield failTwice();
    },
  ];
  const calls = {
    softly,
    toSatisfy: (callback) => expect(1).toSatisfy(callback),
    'not.toSatisfy': (callback) => expect(1).not.toSatisfy(callback),
    toAllSatisfy: (callback) => expect([1]).toAllSatisfy(callback),
    toSatisfyRespectively: (callback) => expect([1]).not.toSatisfyRespectively([callback]),
    asymmetric: (callback) => expect(1).toEqual(expect.toSatisfy(callback)),
  };
  const selector = (callback) => expect({ id: 1 }).toHavePropertiesSet([callback]);

  test.each(Object.entries({ ...calls, strictly, selector }))('is misuse in %s', (_, call) => {
    for (const generator of generators) {
      expect(failureOf(() => call(generator))).toContain('callback must not be a generator');
    }
  });

  test.each(Object.entries(calls))('fails %s from behind another function', (_, call) => {
    for (const generator of generators) {
      expect(failureOf(() => call(() => generator()))).toContain('whose body never ran');
    }
  });
});

describe('strictly', () => {
  test('makes expect throw, across await too, and counts its assertions', async () => {
    await expect(1).toSatisfy(async () => {
      const caught = await strictly(() => tick().then(failTwice)).catch((error) => error);
      if (!caught) return false;
    });
  });

  test('covers a check that other code of the scope wakes, and no more once it is done', async () => {
    const message = await rejectionOf(
      softly(async () => {
        const store = new EventEmitter();
        const seen = (resolve) => (n) => {
          try {
            resolve(expect(n).toBe(2));
          } catch {
            // Wait for the next.
          }
        };
        tick().then(() => [1, 2].forEach((n) => store.emit('change', n)));
        await softly(() => strictly(() => new Promise((done) => store.on('change', seen(done)))));
        failTwice();
      }),
    );
    expect(statementsOf(message)).toEqual(['expect(1).toBe(2);', 'expect(3).toBe(4);']);
  });

  test('just calls its function outside a scope', () => {
    expect(strictly(() => 42)).toBe(42);
  });
});

describe('an async scope', () => {
  const inspector = (pause) => async () => {
    expect(1).toBe(2);
    await pause();
    await expect(Promise.resolve(3)).resolves.toBe(4);
    await expect(Promise.reject(5)).rejects.toBe(6);
    await expect(7).toSatisfy(async (n) => n === 8);
  };
  const STATEMENTS = [
    'expect(1).toBe(2);',
    'await expect(Promise.resolve(3)).resolves.toBe(4);',
    'await expect(Promise.reject(5)).rejects.toBe(6);',
    'await expect(7).toSatisfy(async (n) => n === 8);',
  ];

  test('collects across await, .resolves and .rejects', async () => {
    expect(statementsOf(await rejectionOf(expect(0).toSatisfy(inspector(tick))))).toEqual(
      STATEMENTS,
    );
  });

  test('does so under fake timers', async () => {
    jest.useFakeTimers();
    const rejection = rejectionOf(expect(0).toSatisfy(inspector(tick)));
    await jest.runAllTimersAsync();
    expect(statementsOf(await rejection)).toEqual(STATEMENTS);
  });

  test('counts .rejects.toThrow, whether it passes or fails', async () => {
    const failing = Promise.reject(new Error('boom'));
    await expect(0).toSatisfy(() => expect(failing).rejects.toThrow('boom'));
    await expect(0).not.toSatisfy(() => expect(failing).rejects.toThrow('other'));
    await expect(0).not.toSatisfy(() => expect(failing).resolves.toBe(1));
  });

  test('leaves the function given to .rejects strict, before and after an await', () =>
    softly(async () => {
      await expect(async () => failTwice()).rejects.toThrow('toBe');
      await expect(() => tick().then(failTwice)).rejects.toThrow('toBe');
      await expect(() => tick().then(failTwice)).rejects.not.toBe(1);
    }));

  test('goes on after .rejects.toThrow, and after a promise that settles the wrong way', async () => {
    const message = await rejectionOf(
      softly(async () => {
        await expect(Promise.reject(new Error('boom'))).rejects.toThrow('other');
        await expect(tick()).rejects.toBe(1);
        expect(1).toBe(2);
      }),
    );
    expect(statementsOf(message)).toEqual([
      "await expect(Promise.reject(new Error('boom'))).rejects.toThrow('other');",
      'await expect(tick()).rejects.toBe(1);',
      'expect(1).toBe(2);',
    ]);
  });

  test('that is not awaited gives its failures to the scope around it, however deep', async () => {
    const forgetful = () => {
      softly(async () => {
        expect(5).toBe(6);
        await expect([0]).toAllSatisfy(async () => {
          failTwice();
          await tick();
          expect('late').toBe('never reported');
        });
      });
      return true;
    };
    const statements = ['expect(5).toBe(6);', 'expect(1).toBe(2);', 'expect(3).toBe(4);'];
    expect(statementsOf(failureOf(() => softly(forgetful)))).toEqual(statements);
    expect(statementsOf(failureOf(() => expect(0).not.toSatisfy(forgetful)))).toEqual(statements);
    await tick().then(tick);
  });

  test('does not collect from code that runs beside it', async () => {
    const scope = softly(tick);
    let caught;
    try {
      failTwice();
    } catch (error) {
      caught = error;
    }
    await scope;
    expect(caught).toBeDefined();
  });

  test("does not take another's assertions for its own", async () => {
    const idle = rejectionOf(expect(0).toSatisfy(tick));
    expect(1).toBe(1);
    expect(await idle).toContain('asserted nothing');
  });

  test('lets an expect that fires after it closed throw, though another is open', async () => {
    let late;
    softly(() => {
      late = expect(tick()).resolves.toBe('late');
    });
    expect(await softly(() => rejectionOf(late))).toContain('"late"');
  });

  test.concurrent.each(['a', 'b', 'c'])(
    'in concurrent test %s sees only its own failures',
    async (name) => {
      const message = await rejectionOf(
        softly(async () => {
          expect(name).toBe('first');
          await tick();
          expect(name).toBe('second');
        }),
      );
      expect(message.match(/Received: .*/g)).toEqual([
        `Received: "${name}"`,
        `Received: "${name}"`,
      ]);
    },
  );
});

describe('inside a scope', () => {
  test("mock, jest-extended and users' matchers each fail once", async () => {
    expect.extend({ toBeEven: extended.toBeEven });
    const message = await rejectionOf(
      softly(async () => {
        expect.extend({
          toBeLate: async () => ({ pass: false, message: () => 'not late' }),
          toBeOne: (n) => (expect(n).toBe(1), { pass: true }),
        });
        expect(jest.fn()).toHaveBeenCalled();
        expect(1).toBeEven();
        expect(2).toBeOne();
        await expect(3).toBeLate();
      }),
    );
    expect(statementsOf(message)).toEqual([
      'expect(jest.fn()).toHaveBeenCalled();',
      'expect(1).toBeEven();',
      'expect(2).toBeOne();',
      'await expect(3).toBeLate();',
    ]);
    expect(1).toBeOne();
  });

  test.each([
    ['text', 'text'],
    [Object.create(null), 'The matcher threw an object'],
  ])('a matcher that throws %p is reported', (thrown, message) => {
    expect.extend({
      toGiveUp() {
        throw thrown;
      },
    });
    expect(
      failureOf(() => softly(() => expect(1).toGiveUp()))
        .split('\n')
        .at(-1),
    ).toBe(`   ${message}`);
  });

  test('an expect inside a matcher throws as usual', () => {
    softly(() => expect(failTwice).toThrow('toBe'));
  });

  test("an asymmetric matcher's failures stay its own", () => {
    softly(() => expect([0, 1]).toContainEqual(expect.toSatisfy((n) => expect(n).toBe(1))));
  });

  test('expect.assertions counts as it does outside', () => {
    expect.assertions(4);
    expect(0).not.toSatisfy(failTwice);
    softly(() => expect(1).toBe(1));
  });
});

describe('Jest is as it was found', () => {
  test.each([
    ['a pass', () => {}],
    ['failures', failTwice],
    ['a throw', () => JSON.parse('{')],
    ['a rejection', () => Promise.reject(new Error())],
  ])('after %s', async (_, body) => {
    const before = Object.getOwnPropertyDescriptor(registry, 'matchers');
    await Promise.allSettled([
      (async () => softly(body))(),
      (async () => expect([1, 2]).toAllSatisfy(body))(),
    ]);
    expect(Object.getOwnPropertyDescriptor(registry, 'matchers')).toEqual(before);
    expect(Object.getOwnPropertyNames(Object.prototype).join()).not.toContain('jest');
    expect(failureOf(failTwice)).toMatch(/^expect\(received\)\.toBe/);
  });
});

test.each([
  ['an Error', new Error('no'), 'no'],
  ['an error of another class', new RangeError('no'), 'RangeError: no'],
  ['an object', { code: 7 }, 'The matcher threw an object'],
  ['text', 'no', 'no'],
])('a matcher that throws %s is reported, and the scope goes on', (_, thrown, text) => {
  expect.extend({
    toBreak() {
      throw thrown;
    },
  });
  const message = failureOf(() => softly(() => (expect(1).toBreak(), expect(1).toBe(2))));
  expect(message).toContain(`\n\n   ${text}\n\n2) `);
});

test.each([
  [{ actual: 1, expected: 2 }, true],
  [{ name: 'AssertionError' }, true],
  [{ actual: 1 }, false],
  [{ matcherResult: undefined }, false],
])('an error with %j is a failed assertion, which .not turns round: %s', (marks, isAssertion) => {
  const check = () =>
    expect(1).not.toSatisfy(() => {
      throw Object.assign(new Error('no'), marks);
    });
  (isAssertion ? expect(check).not : expect(check)).toThrow();
});
