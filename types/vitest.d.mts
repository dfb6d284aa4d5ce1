import type { AsymmetricDtoMatchers, DtoMatchers, Subject } from './matchers';
import type { Untyped } from './paths';

/** Vitest's `.resolves` and `.rejects` keep `T`, and cannot be told apart or from a plain call. */
type Received<T> = [T] extends [PromiseLike<unknown>] ? Untyped : T;

declare module '@vitest/expect' {
  interface Assertion<T> extends DtoMatchers<void>, Subject<Received<T>> {
    // Vitest's own `toSatisfy` wins over an inherited one.
    toSatisfy: DtoMatchers<void>['toSatisfy'];
  }
  interface AsymmetricMatchersContaining extends AsymmetricDtoMatchers {
    toSatisfy: AsymmetricDtoMatchers['toSatisfy'];
  }
}
