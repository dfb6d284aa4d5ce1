import { stackHolderOf } from '../report/failures';
import type { Failure } from '../scope/failure';
import { type TestHooks, scopeEachTest, wrapConcurrentTests } from '../scope/jest-tests';
import { runScope } from '../scope/run';
import { scopeError } from './softly';

/** Throws the failures of one test, with the code frame on the first. */
function throwAny(failures: readonly Failure[]): void {
  const [first] = failures;
  if (first) throw scopeError('softlyInEachTest()', failures, stackHolderOf(first));
}

/** Runs a whole test as one scope. */
export async function runTestSoftly(test: () => unknown): Promise<void> {
  throwAny((await runScope(test)).failures);
}

export function softenJestTests(hooks: TestHooks): void {
  scopeEachTest(hooks, throwAny);
  wrapConcurrentTests(hooks, runTestSoftly);
}
