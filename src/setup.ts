import { afterEach, beforeAll, beforeEach, expect } from '@jest/globals';
import { READ_AHEAD_LIMIT_MS, matchers, readAhead, softenJestTests } from './core';

export type {} from '../types/jest';

if (typeof expect !== 'function') {
  throw new Error(
    'jest-dto-matchers/setup needs expect: list it in setupFilesAfterEnv, not setupFiles',
  );
}

expect.extend(matchers);

// Once the tests have started, as when this entry is loaded anew inside one, no hook may be added.
const { testPath, currentTestName } = expect.getState();
const readTypes = currentTestName === undefined && readAhead(testPath);
if (readTypes) beforeAll(readTypes, READ_AHEAD_LIMIT_MS);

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
