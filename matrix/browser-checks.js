// What is different in a browser. `browser.mjs` runs this file there.
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import * as dto from 'jest-dto-matchers';
import { softlyInEachTest } from 'jest-dto-matchers/vitest';
import { failureOf, findingsOf, labelsOf, rejectionOf } from './__tests__/support/failure';

const { configure, filled, softly, strictly } = dto;
const tick = () => new Promise((resolve) => setTimeout(resolve, 5));
const fail = (label) => expect(label).toBe('other');

test('there is no Node here', () => {
  expect(globalThis.process?.getBuiltinModule).toBeUndefined();
});

test('the matchers for values give their reports', () => {
  const schema = z.object({ id: z.number(), note: z.string().optional() });
  expect(findingsOf(() => expect({ id: 0 }).toHaveNoDefaults({ schema }))).toEqual([
    '+ id: 0',
    '+ note: missing',
  ]);
  expect(findingsOf(() => expect({ id: 1, pin: 2 }).toHaveShape(schema))).toEqual([
    '+ pin: undeclared: 2',
  ]);
  expect(findingsOf(() => expect({ id: 0 }).toHavePropertiesSet([(it) => it.id]))).toHaveLength(1);
  expect({ user: filled(schema) }).toEqual({ user: expect.toHaveNoDefaults({ schema }) });
});

test('the set-up entry and the main one share their options', () => {
  const restore = configure({ allow: ['zero'] });
  expect({ id: 0 }).toHaveNoDefaults();
  restore();
  expect({ id: 0 }).not.toHaveNoDefaults();
});

const copy = (row) => ({ ...row });
const from = { id: 1 };
test.each([
  ['toMapEveryField', () => expect(copy).toMapEveryField({ from })],
  ['toMapEveryField', () => expect(copy).not.toMapEveryField({ from })],
  ['toRoundTrip', () => expect(copy).toRoundTrip({ from })],
  ['gapsOf', () => dto.gapsOf(copy, { from })],
  ['mappingOf', () => dto.mappingOf(copy, { from })],
  ['mappersIn', () => dto.mappersIn({ copy })],
  ['schemaOf', () => dto.schemaOf()],
])('%s says that it needs Node', (name, call) => {
  expect(failureOf(call)).toContain(`Matcher error: ${name} needs Node`);
});

test('a scope collects up to its first await, and stops at the first failure after it', async () => {
  const report = await rejectionOf(
    softly(async () => {
      fail('a');
      fail('b');
      await tick();
      fail('c');
      fail('d');
    }),
  );
  expect(labelsOf([report])).toEqual([['a', 'b', 'c']]);
});

test('an assertion after an await counts for its callback', async () => {
  const checkOdd = async (n) => {
    await tick();
    if (n % 2 === 1) expect(n).toBeGreaterThan(0);
  };
  await expect([1, 3]).toAllSatisfy(checkOdd);
  expect(await rejectionOf(expect([1, 2]).toAllSatisfy(checkOdd))).toContain('asserted nothing');
});

test('two scopes at once keep their own failures', async () => {
  const scopeOf = (label) =>
    softly(async () => {
      await tick();
      fail(label);
    });
  const reports = await Promise.all(['a', 'b'].map((label) => rejectionOf(scopeOf(label))));
  expect(labelsOf(reports)).toEqual([['a'], ['b']]);
});

test('a callback gets no credit for the assertion of another', async () => {
  const silent = rejectionOf(expect(1).toSatisfy(() => tick().then(tick)));
  await softly(async () => {
    await tick();
    expect(1).toBe(1);
  });
  expect(await silent).toContain('asserted nothing');
});

test.fails('a forgotten await fails its test', () => {
  void expect(1).toSatisfy(async () => {
    fail('a');
    await new Promise(() => {});
  });
});

describe('softlyInEachTest', () => {
  softlyInEachTest();
  const reached = [];

  test.fails('fails a test', async () => {
    fail('a');
    await tick();
    fail('b');
    reached.push('alone');
  });

  test.concurrent.fails('and a concurrent one', async () => {
    await tick();
    fail('a');
    reached.push('concurrent');
  });

  test.concurrent('but not its neighbour', async () => {
    await tick();
    await tick();
    expect(1).toBe(1);
  });

  test('has gone on after a failure only where it knew the test', async () => {
    await strictly(() => expect.poll(() => reached).toEqual(['alone']));
  });
});
