import type { Assertion } from 'vitest';
import type { AsymmetricDtoMatchers, DtoMatchers, Subject } from './matchers.js';
import type { Untyped } from './paths.js';

// `Assertion<T>` became `Assertion<R, T>` in Vitest 5. A declaration that names no type parameter
// merges with both, and reads them back from `this`.

// eslint-disable-next-line @typescript-eslint/ban-ts-comment -- it is an error before Vitest 5 only
// @ts-ignore
type ArgumentsOf<This> = [This] extends [Assertion<infer R, infer T>] ? [R, T] : never;

/** Before Vitest 5, `.resolves` and `.rejects` keep `T`, and look like a plain call. */
type Received<This> = unknown extends ArgumentsOf<This>[0]
  ? This extends Assertion<infer T>
    ? [T] extends [PromiseLike<unknown>]
      ? Untyped
      : T
    : never
  : ArgumentsOf<This>[1];

type Ours<This extends { toBeNull(): unknown }> = DtoMatchers<ReturnType<This['toBeNull']>>;

declare module 'vitest' {
  interface Assertion {
    readonly __subject?: Subject<Received<this>>['__subject'];
    toAllSatisfy: Ours<this>['toAllSatisfy'];
    toAnySatisfy: Ours<this>['toAnySatisfy'];
    toBeDefault: Ours<this>['toBeDefault'];
    toHaveNoDefaults: Ours<this>['toHaveNoDefaults'];
    toHavePropertiesSet: Ours<this>['toHavePropertiesSet'];
    toHavePropertiesUnset: Ours<this>['toHavePropertiesUnset'];
    toHaveShape: Ours<this>['toHaveShape'];
    toMapEveryField: Ours<this>['toMapEveryField'];
    toRoundTrip: Ours<this>['toRoundTrip'];
    toSatisfy: Ours<this>['toSatisfy'];
    toSatisfyRespectively: Ours<this>['toSatisfyRespectively'];
  }
  interface AsymmetricMatchersContaining extends AsymmetricDtoMatchers {
    // Vitest's own `toSatisfy` wins over an inherited one.
    toSatisfy: AsymmetricDtoMatchers['toSatisfy'];
  }
}
