import { afterEach, beforeAll, beforeEach, expect } from '@jest/globals';
import { matchers, softenJestTests } from './core';

export type {} from '../types/jest';

if (typeof expect !== 'function') {
  throw new Error(
    'jest-dto-matchers/setup needs expect: list it in setupFilesAfterEnv, not setupFiles',
  );
}

expect.extend(matchers);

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
