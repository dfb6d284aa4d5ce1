import { isObject } from '../defaults/primitives';
import type { UserFunction } from '../paths/function-text';
import { type Origin, isAssertionError, messageOf } from './errors';

interface Comparison {
  readonly expected: unknown;
  readonly actual: unknown;
}

/** An `expect` that failed, or was misused, while the scope went on. */
interface Collected {
  readonly type: 'collected';
  readonly message: string;
  readonly origin: Origin;
  /** Vitest leaves the diff out of the message, for its reporter to draw from these. */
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
  return {
    type: 'collected',
    message: name && name !== 'Error' ? `${name}: ${message}` : message,
    // Until its stack is formatted, an error keeps alive the hundreds of closures of its `expect`.
    origin: { stack: origin.stack },
    comparison: comparisonOf(error),
    isBroken,
  };
}

/** Only texts and objects get cut in a message. */
function comparisonOf(error: unknown): Comparison | undefined {
  const { expected, actual, showDiff } = Object(error) as Record<string, unknown>;
  const needsDiff = (value: unknown): boolean => typeof value === 'string' || isObject(value);
  return showDiff !== false && needsDiff(expected) && needsDiff(actual)
    ? { expected, actual }
    : undefined;
}
