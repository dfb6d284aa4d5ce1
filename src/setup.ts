import { afterEach, beforeAll, beforeEach, expect, jest } from '@jest/globals';
import type { Matcher } from '../types/runner';
import type * as Core from './core';

export type {} from '../types/jest';

if (typeof expect !== 'function') {
  throw new Error(
    'jest-dto-matchers/setup needs expect: list it in setupFilesAfterEnv, not setupFiles',
  );
}

// Every test file loads this entry. Only those that use the package load the rest.
let loaded: typeof Core | undefined;
const core = (): typeof Core => (loaded ??= jest.requireActual<typeof Core>('./core'));

const deferred = (name: keyof typeof Core.matchers): Matcher =>
  function (...args) {
    return core().matchers[name].apply(this, args);
  };

expect.extend({
  toAllSatisfy: deferred('toAllSatisfy'),
  toBeDefault: deferred('toBeDefault'),
  toHaveNoDefaults: deferred('toHaveNoDefaults'),
  toHavePropertiesSet: deferred('toHavePropertiesSet'),
  toSatisfy: deferred('toSatisfy'),
  toSatisfyRespectively: deferred('toSatisfyRespectively'),
} satisfies typeof Core.matchers);

/**
 * Makes each test of the enclosing `describe` or file a scope, which reports all its failures.
 *
 * @example
 * describe('GET /orders', () => {
 *   softlyInEachTest();
 * });
 */
export function softlyInEachTest(): void {
  core().softenJestTests({ afterEach, beforeAll, beforeEach });
}
