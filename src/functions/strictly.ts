import { readCallback } from '../arguments/callbacks';
import { suspended } from '../scope/context';
import { guarded } from './errors';

/**
 * Runs `fn` outside the current scope, for code that needs a failing `expect` to throw.
 *
 * @example
 * await strictly(() => waitFor(() => expect(save).toHaveBeenCalled()));
 */
export function strictly<Result>(fn: () => Result): Result {
  guarded('strictly(fn)', strictly, () => readCallback(fn));
  return suspended(fn);
}
