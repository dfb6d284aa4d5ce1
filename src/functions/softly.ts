import { readCallback } from '../arguments/callbacks';
import { reportScope } from '../report/failures';
import { currentContext } from '../scope/context';
import { asAssertion, originAbove } from '../scope/errors';
import { andThen } from '../scope/eventually';
import { type Failure, collected } from '../scope/failure';
import { runScope } from '../scope/run';
import { guarded, reportedError } from './errors';

/**
 * Runs `fn` to its end whichever `expect` fails in it, then throws one error with all failures, or
 * returns what `fn` returned. Inside another scope, it hands its failures to that one.
 *
 * @example
 * softly(() => {
 *   expect(response.status).toBe(200);
 *   expect(response.body).toHaveNoDefaults();
 * });
 */
export function softly<Result>(fn: () => Result): Result {
  guarded('softly(fn)', softly, () => readCallback(fn));
  const origin = originAbove(softly);
  const outer = currentContext();

  return andThen(runScope(fn), ({ failures, hasAsserted, result }) => {
    if (outer && hasAsserted) outer.scope.assertions++;
    const last = failures.at(-1);
    if (!last) return result;

    const error = scopeError('softly(fn)', failures, origin);
    if (last.type === 'thrown' || !outer?.scope.isOpen || outer.isStrict) throw error;
    outer.scope.failures.push(collected(error, origin));
    return result;
  }) as Result;
}

/** What a scope with failures throws. */
export function scopeError(call: string, failures: readonly Failure[], origin: unknown): unknown {
  const [first] = failures;
  // On its own, an exception goes on as it is: it may be the runner's way to skip a test.
  if (first?.type === 'thrown' && failures.length === 1) return first.error;

  const error = reportedError(
    call,
    (formatter) => reportScope(failures, undefined, formatter),
    origin,
  );
  const comparison = failures.length === 1 && first?.type === 'collected' && first.comparison;
  if (comparison) {
    // Editors show these side by side. The message has the diff, so no reporter need draw one.
    const { actual, expected } = comparison;
    Object.assign(error, { actual, expected, showDiff: false });
  }
  return failures.some(({ isBroken }) => isBroken) ? error : asAssertion(error);
}
