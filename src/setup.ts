import type * as JestGlobals from '@jest/globals';
import {
  READ_AHEAD_LIMIT_MS,
  catchUnawaitedInJest,
  explainMismatches,
  hasVmModules,
  importNatively,
  importWith,
  matchers,
  readAhead,
  softenJestTests,
} from './core';

export type {} from '../types/jest';

/** Outside Jest this module is absent, or throws an error that does not say what to do. */
function loadJestGlobals(): typeof JestGlobals {
  try {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- an import could not be caught
    return require('@jest/globals') as typeof JestGlobals;
  } catch {
    throw new Error(
      'jest-dto-matchers/setup works only inside Jest. Vitest, Bun and Playwright have entries of their own. ' +
        "With Mocha or node:test, install the package 'expect' and call expect.extend(matchers), with matchers from 'jest-dto-matchers'",
    );
  }
}

const { afterEach, beforeAll, beforeEach, expect } = loadJestGlobals();

if (typeof expect !== 'function') {
  throw new Error(
    'jest-dto-matchers/setup needs expect: list it in setupFilesAfterEnv, not setupFiles',
  );
}

expect.extend(matchers);
explainMismatches(expect, Object.keys(matchers));

/** Once the tests have started, as when this entry is loaded anew inside one, no hook may be added. */
function beforeTests(hook: () => Promise<void> | void): boolean {
  const isInTime = expect.getState().currentTestName === undefined;
  if (isInTime) beforeAll(hook, READ_AHEAD_LIMIT_MS);
  return isInTime;
}

if (hasVmModules) importWith({ importFile: importNatively, beforeTests });
const readTypes = readAhead(expect.getState().testPath);
if (readTypes) beforeTests(readTypes);
beforeTests(catchUnawaitedInJest);

/**
 * Makes each test of the enclosing `describe` or file a scope, which reports all its failures.
 *
 * @example
 * describe('GET /orders', () => {
 *   softlyInEachTest();
 * });
 */
export function softlyInEachTest(): void {
  softenJestTests({ afterEach, beforeAll, beforeEach });
}
