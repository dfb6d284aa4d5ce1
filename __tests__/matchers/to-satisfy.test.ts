import assert from 'node:assert';
import { readFileSync } from 'node:fs';
import { expect as importedExpect } from '@jest/globals';
import chai from 'chai';
import { matchers } from 'jest-dto-matchers';
import validator from 'validator';
import { failureOf, misuseOf, rejectionOf, statementsOf, withoutLines } from '../support/failure';
import { hasPostalAddress } from '../support/inspectors';

const order = { total: 0, lines: [{ sku: 'A' }], person: { name: 'Bob', address: { zip: 'x' } } };
const plain = (callback) => withoutLines(failureOf(() => expect(order).toSatisfy(callback)));
const negated = (callback) => withoutLines(failureOf(() => expect(order).not.toSatisfy(callback)));

describe('a callback that', () => {
  test('has a failing expect fails, whatever it returns', () => {
    const callback = (o) => {
      expect(o.total).toBe(1);
      return true;
    };
    expect(plain(callback)).toContain('1 failure');
    expect(order).not.toSatisfy(callback);
  });

  test.each([
    ['returns true', () => true],
    ['returns something truthy', (o) => o.lines],
    ['returns undefined after an assertion', (o) => void expect(o.total).toBe(0)],
  ])('%s passes', (_, callback) => {
    expect(order).toSatisfy(callback);
    expect(negated(callback)).toMatch(
      /^expect\(received\)\.not\.toSatisfy\(callback\)\n\nThe callback passes\n/,
    );
  });

  test('returns undefined and asserted nothing fails, under .not too', () => {
    const callback = (o) => assert.equal(o.total, 0);
    expect(plain(callback)).toContain('If another library does the asserting, return true.');
    expect(negated(callback)).toContain('The callback returned undefined and asserted nothing');
    expect(plain((o) => void expect(o))).toContain('asserted nothing');
  });

  test.each([false, 0, '', null, NaN])('returns %p fails', (result) => {
    expect(plain(() => result)).toContain(`The callback returned ${result === '' ? '""' : result}`);
    expect(order).not.toSatisfy(() => result);
  });

  test.each([
    ['node:assert', () => assert.ok(false, 'from the library')],
    ['chai', () => chai.assert.fail('from the library')],
  ])('throws an error of %s fails with the failures so far, then that one', (_, fail) => {
    const callback = (o) => {
      expect(o.total).toBe(1);
      fail();
    };
    expect(plain(callback)).toMatch(/2 failures[^]*Expected: 1[^]*\n2\) [^]* {3}from the library$/);
    expect(order).not.toSatisfy(callback);
  });

  test('throws anything else fails with its stack, under .not too', () => {
    function readMissing(o) {
      return o.missing.id;
    }
    const callback = (o) => {
      expect(o.total).toBe(1);
      readMissing(o);
    };
    const expected =
      /2 failures[^]*Threw TypeError: Cannot read[^]*\| at readMissing \(.*to-satisfy\.test\.ts/;
    expect(plain(callback)).toMatch(expected);
    expect(negated(callback)).toMatch(expected);
    expect(negated(() => Array(-1))).toContain('Threw RangeError: Invalid array length');
  });

  test('returns a promise makes the matcher return one', async () => {
    await expect(expect(order).toSatisfy(async () => true)).resolves.toBeUndefined();
    await expect(expect(order).not.toSatisfy(async () => false)).resolves.toBeUndefined();
    expect(await rejectionOf(expect(order).toSatisfy(async () => false))).toContain(
      'returned false',
    );
    expect(await rejectionOf(expect(order).not.toSatisfy(async () => true))).toContain('passes');
    expect(await rejectionOf(expect(order).not.toSatisfy(() => Promise.reject('no')))).toContain(
      'Threw "no"',
    );
  });

  test.each([expect, expect.not])('returns a promise is misuse in an asymmetric matcher', (it) => {
    expect(failureOf(() => expect(order).toEqual(it.toSatisfy(async () => true)))).toContain(
      'Matcher error: an asymmetric matcher cannot wait for an async callback',
    );
  });
});

describe('a predicate', () => {
  test('is called once, with the value alone', () => {
    const predicate = jest.fn(() => false);
    failureOf(() => expect(order).toSatisfy(predicate, 'a reason'));
    expect(predicate.mock.calls).toEqual([[order]]);
    expect(crypto.randomUUID()).toSatisfy(validator.isUUID);
  });

  test('is shown with the value of each chain that it names', () => {
    const predicate = (o) =>
      o.total > 0 && o.lines[0].sku.startsWith('o.no') && o.gone?.id > o.total;
    expect(failureOf(() => expect(order).toSatisfy(predicate, 'orders cost money')))
      .toMatchInlineSnapshot(`
     "expect(received).toSatisfy(callback)

     The callback returned false (because orders cost money)

     Callback: (o) => o.total > 0 && o.lines[0].sku.startsWith('o.no') && o.gone?.id > o.total
     o.total: 0
     o.lines[0].sku: "A"
     o.gone?.id: undefined"
    `);
  });

  test('may destructure its parameter, or have no text to show', () => {
    expect(plain(({ total, person: who }) => total && who.name)).toMatch(
      /\ntotal: 0\nwho\.name: "Bob"$/,
    );
    expect(failureOf(() => expect(1.5).toSatisfy(Number.isInteger))).toMatch(
      /Callback: \[Function isInteger\]\nReceived: 1\.5$/,
    );
  });

  test('works with .resolves, .rejects and as an asymmetric matcher', async () => {
    await expect(Promise.resolve(1)).resolves.toSatisfy(Number.isInteger);
    await expect(Promise.reject(1.5)).rejects.not.toSatisfy(Number.isInteger);
    expect([1, 1.5]).toEqual([
      expect.toSatisfy(Number.isInteger),
      expect.not.toSatisfy(Number.isInteger),
    ]);
    expect(order).not.toEqual(expect.not.toSatisfy(() => {}));
  });

  test('must be a function, with known options', () => {
    expect(misuseOf(1, (it) => it.toSatisfy(true))).toBe('callback must be a function');
    expect(misuseOf(1, (it) => it.toSatisfy(Boolean, { becuase: '' }))).toContain(
      'did you mean "because"',
    );
  });
});

describe('an inspector', () => {
  test.each([
    ['global', expect],
    ['imported', importedExpect],
  ])('reports each failure of the %s expect at its line in this file', (_, expect) => {
    const inspector = (o: typeof order) => {
      expect(o.total).toBe(12);
      expect(o.lines).toHaveLength(1);
      expect(o.person.name).toMatch(/^A/);
      expect(o.lines[0]).not.toHaveProperty('sku');
    };
    const message = failureOf(() => expect(order).toSatisfy(inspector));
    const source = readFileSync(__filename, 'utf8').split('\n');
    const lines = [...message.matchAll(/^\d\) __tests__\/matchers\/to-satisfy\.test\.ts:(\d+):/gm)];

    const statements = [
      'expect(o.total).toBe(12);',
      'expect(o.person.name).toMatch(/^A/);',
      "expect(o.lines[0]).not.toHaveProperty('sku');",
    ];
    expect(statementsOf(message)).toEqual(statements);
    expect(lines.map(([, line]) => source[line - 1].trim())).toEqual(statements);
    expect(message).toContain('Expected pattern: /^A/\n   Received string:  "Bob"');
  });

  test('prints nested ones as a tree without the branches that pass, each at its own file', () => {
    const message = plain((o) => {
      expect(o.lines).toSatisfy((lines) => lines.length);
      expect(o.person).toSatisfy((person) => {
        expect(person.address).toSatisfy(hasPostalAddress, { because: 'it is shipped' });
      });
    });
    expect(message).toMatchInlineSnapshot(`
     "expect(received).toSatisfy(callback)

     1 failure

     1) __tests__/matchers/to-satisfy.test.ts
        expect(o.person).toSatisfy((person) => {

        expect(received).toSatisfy(callback)

        1 failure

        1) __tests__/matchers/to-satisfy.test.ts
           expect(person.address).toSatisfy(hasPostalAddress, { because: 'it is shipped' });

           expect(received).toSatisfy(callback)

           1 failure (because it is shipped)

           1) __tests__/support/inspectors.ts
              expect(address.zip).toMatch(/^\\d{4}$/);

              expect(received).toMatch(expected)

              Expected pattern: /^\\d{4}$/
              Received string:  "x""
    `);
  });

  test('shows the whole of an expect that spans lines', () => {
    const message = plain((o) => {
      // prettier-ignore
      expect(o.person.name)
        .toBe(
          'Ada',
        );
    });
    expect(message).toContain("   expect(o.person.name)\n     .toBe(\n       'Ada',\n     );\n\n");
  });

  test('shows a value as it was when the expect failed', () => {
    const list = [1];
    const message = plain(() => {
      expect(list).toHaveLength(0);
      list.push(2);
    });
    expect(message).toMatch(/Received array: +\[1\]/);
  });

  test('goes on after a misused matcher, which never satisfies .not', () => {
    const inspector = (o) => {
      expect(o.missing).toMatch(/a/);
      expect(o.person).toSatisfy((person) => expect(person).toHaveNoDefaults({ depht: 1 }));
      expect(o.total).toBe(1);
    };
    expect(negated(inspector)).toMatch(/3 failures[^]*must be a string[^]*unknown option "depht"/);
    expect(negated(() => expect(1).resolves.toBe(1))).toContain('must be a promise');
  });
});

test('shows the source text even if the test has mocked fs', () => {
  jest.isolateModules(() => {
    jest.doMock('node:fs', () => ({}));
    const { softly } = jest.requireActual('jest-dto-matchers');
    expect(statementsOf(failureOf(() => softly(() => hasPostalAddress({ zip: '' }))))).toEqual([
      'expect(address.zip).toMatch(/^\\d{4}$/);',
    ]);
  });
});

test('can be registered under another name', () => {
  expect.extend({ toHold: matchers.toSatisfy });
  expect(failureOf(() => expect(order).toHold((o) => expect(o.total).toBe(1)))).toContain(
    '1 failure',
  );
});
