import { readCallback } from '../arguments/callbacks';
import { originAbove } from '../errors/origin';
import { guarded, scopeError } from '../report/throw';
import { andThen } from '../runtime/eventually';
import { currentContext } from '../scope/context';
import { collected } from '../scope/record';
import { runScope } from '../scope/run';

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
