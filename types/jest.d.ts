import type { AsymmetricDtoMatchers, Callback, DtoMatchers, Outcome, Subject } from './matchers';
import type { Reason } from './options';
import type { Untyped } from './paths';

/** Under `.resolves`, Jest's `T` is still the promise, or the function that returns it. */
type Received<R, T> =
  R extends Promise<unknown> ? Settled<T extends () => infer Result ? Result : T> : T;

type Settled<T> = [Awaited<T>] extends [never] ? Untyped : Awaited<T>;

/** `.rejects` has the very type of `.resolves`. Joined to it, this forgets the resolved type. */
type Rejection = Subject<Untyped> & { readonly not: Subject<Untyped> };

interface Additions<R, T> extends DtoMatchers<R>, Subject<Received<R, T>> {
  readonly rejects: Rejection;
}

declare global {
  namespace jest {
    // eslint-disable-next-line @typescript-eslint/no-empty-object-type -- must match @types/jest
    interface Matchers<R, T = {}> extends Additions<R, T> {
      // jest-extended declares its `toSatisfy` here, which would hide an inherited one.
      toSatisfy<Value, Result = unknown>(
        this: Subject<Value>,
        callback: Callback<Value, Result>,
        because?: string | Reason,
      ): Outcome<R, Result>;
    }
    interface Expect extends AsymmetricDtoMatchers {
      toSatisfy: AsymmetricDtoMatchers['toSatisfy'];
    }
    interface InverseAsymmetricMatchers extends AsymmetricDtoMatchers {
      toSatisfy: AsymmetricDtoMatchers['toSatisfy'];
    }
  }
}

declare module 'expect' {
  interface Matchers<R, T> extends Additions<R, T> {}
  interface AsymmetricMatchers extends AsymmetricDtoMatchers {}
}
