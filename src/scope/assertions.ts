import { messageOf } from '../errors/message';
import { isObject } from '../runtime/is-object';
import { stripVTControlCharacters } from '../runtime/node';
import { scopes } from './context';

const ASSERTION_CLASSES = new Set(['AssertionError', 'JestAssertionError', 'JestExtendError']);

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
