import type { UserFunction } from '../paths/function-text';
import { type Origin, isAssertionError, messageOf } from './errors';

/** An `expect` that failed, or was misused, while the scope went on. */
export interface Collected {
  readonly type: 'collected';
  readonly message: string;
  readonly origin: Origin;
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
  const message = messageOf(error) ?? String(error);
  return {
    type: 'collected',
    message: name && name !== 'Error' ? `${name}: ${message}` : message,
    // Until its stack is formatted, an error keeps alive the hundreds of closures of its `expect`.
    origin: { stack: origin.stack },
    isBroken,
  };
}
