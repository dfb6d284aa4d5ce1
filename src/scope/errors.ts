import { isObject } from '../is-object';
import { stripVTControlCharacters } from '../node';
import { scopes } from './context';

/** An error that was made for its stack alone. The stack is not formatted until someone reads it. */
export type Origin = Pick<Error, 'stack'>;

/** To get past a runner's frames, and a scope's, to the user's line. */
const ENOUGH_FRAMES = 16;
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

/** Runners report these as they do a failed assertion, though no two values were compared. */
const NO_COMPARISON =
  /^(?:Matcher error: received value must be a promise|New snapshot was not written|A snapshot doesn't exist)/m;

/** Tells an assertion that failed, in any library, from a crash or a misused matcher. */
export function isAssertionError(thrown: unknown): boolean {
  if (!isObject(thrown)) return false;
  const message = stripVTControlCharacters(messageOf(thrown) ?? '');
  if (NO_COMPARISON.test(message)) return false;
  if ('matcherResult' in thrown && thrown.matcherResult !== undefined) return true;
  const { name, constructor } = thrown as { name?: string; constructor?: { name: string } };
  return (
    scopes().runner?.isAssertion?.(thrown, message) ??
    (ASSERTION_CLASSES.has(name ?? '') ||
      ASSERTION_CLASSES.has(constructor?.name ?? '') ||
      ('actual' in thrown && 'expected' in thrown))
  );
}

/** Marks an error as Jest marks a failed assertion, which sets it apart from a crash. */
export function asAssertion(error: Error): Error {
  return Object.assign(error, { matcherResult: { pass: false, message: error.message } });
}
