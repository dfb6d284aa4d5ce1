import { afterEach, beforeAll, beforeEach, expect } from '@jest/globals';
import { softenJestTests } from './functions/each-test';
import { matchers } from './matchers/index';

export type {} from '../types/jest';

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
