import type { AsymmetricDtoMatchers, DtoMatchers, Subject } from './matchers.js';
import type { Untyped } from './paths.js';

/** Vitest's `.resolves` and `.rejects` keep `T`, and cannot be told apart or from a plain call. */
type Received<T> = [T] extends [PromiseLike<unknown>] ? Untyped : T;

// Through its re-export in 'vitest', this would only work if that module were imported first.
declare module '@vitest/expect' {
  interface Assertion<T> extends DtoMatchers<void>, Subject<Received<T>> {
    // Vitest's own `toSatisfy` wins over an inherited one.
    toSatisfy: DtoMatchers<void>['toSatisfy'];
  }
  interface AsymmetricMatchersContaining extends AsymmetricDtoMatchers {
    toSatisfy: AsymmetricDtoMatchers['toSatisfy'];
  }
}
