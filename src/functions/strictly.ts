import { readCallback } from '../arguments/callbacks';
import { suspendedUntilSettled } from '../scope/context';
import { guarded } from './errors';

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
