import type { Origin } from '../errors/origin';
import type { UserFunction } from '../paths/function-text';

/** The two sides of a failed assertion, as they were printed when it failed. */
export interface Comparison {
  readonly actual: string;
  readonly expected: string;
  readonly diff: string | undefined;
}

/** An `expect` that failed, or was misused, while the scope went on. */
export interface Collected {
  readonly type: 'collected';
  readonly message: string;
  readonly origin: Origin;
  readonly comparison: Comparison | undefined;
  readonly isBroken: boolean;
}

/** What ended the callback. */
export interface Thrown {
  readonly type: 'thrown';
  readonly error: unknown;
  readonly isBroken: boolean;
}

/** A callback that returned something falsy. With `undefined`, it also asserted nothing. */
export interface Returned {
  readonly type: 'returned';
  readonly callback: UserFunction;
  readonly subject: unknown;
  readonly result: unknown;
  readonly isBroken: boolean;
}

/** A broken failure says that the check is wrong, not the value, so it never satisfies `.not`. */
export type Failure = (Collected | Thrown | Returned) & {
  readonly index?: number;
  /** It was taken from a scope that nobody waited for. */
  readonly wasUnawaited?: boolean;
};

/** Throws, unless there is no failure. */
export type FailureReporter = (failures: readonly Failure[]) => void;
