import { aroundEach, chai, expect } from 'vitest';
import { hookIntoVitest, matchers, runTestSoftly } from './core';

export type {} from '../types/vitest.mjs';

expect.extend(matchers);
hookIntoVitest(chai);

/**
 * Makes each test of the enclosing `describe` or file a scope, which reports all its failures.
 *
 * @example
 * describe('GET /orders', () => {
 *   softlyInEachTest();
 * });
 */
export function softlyInEachTest(): void {
  aroundEach((test) => runTestSoftly(test));
}
