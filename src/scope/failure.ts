import { isObject } from '../is-object';
import type { UserFunction } from '../paths/function-text';
import { type Comparison, scopes } from './context';
import { type Origin, isAssertionError, messageOf } from './errors';

/** An `expect` that failed, or was misused, while the scope went on. */
interface Collected {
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
export type Failure = (Collected | Thrown | Returned) & { readonly index?: number };

export function collected(error: unknown, origin: Origin): Collected {
  const isBroken = !isAssertionError(error);
  const name = isBroken && (error as Partial<Error> | null | undefined)?.name;
  const message =
    messageOf(error) ?? (isObject(error) ? 'The matcher threw an object' : String(error));
  // The diff is drawn now: the values in it may change before the scope ends.
  const comparison = isObject(error) ? scopes().runner?.compare?.(error) : undefined;
  return {
    type: 'collected',
    message: [
      (name && name !== 'Error' ? `${name}: ${message}` : message).trimEnd(),
      comparison?.diff,
    ]
      .filter(Boolean)
      .join('\n\n'),
    // Until its stack is formatted, an error keeps alive the hundreds of closures of its `expect`.
    origin: { stack: origin.stack },
    comparison,
    isBroken,
  };
}

export function thrown(error: unknown): Thrown {
  return { type: 'thrown', error, isBroken: !isAssertionError(error) };
}

/** Throws, unless there is no failure. */
export type FailureReporter = (failures: readonly Failure[]) => void;
