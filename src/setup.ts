import { afterEach, beforeAll, beforeEach, expect } from '@jest/globals';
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
