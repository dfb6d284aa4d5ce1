import { isObject } from '../defaults/primitives';

/** An error that was made for its stack alone. The stack is not formatted until someone reads it. */
export type Origin = Pick<Error, 'stack'>;

const ENOUGH_FRAMES = 8;
const ASSERTION_CLASSES = new Set(['AssertionError', 'JestAssertionError', 'JestExtendError']);

/** Marks the code that called `callee`, which must be running. */
export function originAbove(callee: CallableFunction): Origin {
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = ENOUGH_FRAMES;
  const origin = new Error();
  Error.captureStackTrace(origin, callee);
  Error.stackTraceLimit = stackTraceLimit;
  return origin;
}

export function messageOf(thrown: unknown): string | undefined {
  const message = isObject(thrown) && 'message' in thrown && thrown.message;
  return typeof message === 'string' ? message : undefined;
}

/** Tells an assertion that failed, in any library, from a crash or a misused matcher. */
export function isAssertionError(thrown: unknown): boolean {
  if (!isObject(thrown)) return false;
  if ('matcherResult' in thrown && thrown.matcherResult !== undefined) return true;
  // Jest throws its assertion class for `.resolves` on what is no promise, too.
  if (messageOf(thrown)?.includes('value must be a promise')) return false;
  const { name, constructor } = thrown as { name?: string; constructor?: { name: string } };
  return (
    ASSERTION_CLASSES.has(name ?? '') ||
    ASSERTION_CLASSES.has(constructor?.name ?? '') ||
    ('actual' in thrown && 'expected' in thrown)
  );
}

/** Marks an error as Jest marks a failed assertion, which sets it apart from a crash. */
export function asAssertion(error: Error): Error {
  return Object.assign(error, { matcherResult: { pass: false, message: error.message } });
}
