import { readCallback } from '../arguments/callbacks';
import { guarded } from '../report/throw';
import { suspendedUntilSettled } from '../scope/context';

/**
 * Suspends the current scope until `fn` is done, for code that needs a failing `expect` to throw.
 *
 * @example
 * await strictly(() => waitFor(() => expect(save).toHaveBeenCalled()));
 */
export function strictly<Result>(fn: () => Result): Result {
  guarded('strictly(fn)', strictly, () => readCallback(fn));
  return suspendedUntilSettled(fn);
}
