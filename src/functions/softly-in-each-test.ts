import { stackHolderOf } from '../report/failures';
import { scopeError } from '../report/throw';
import type { Failure } from '../scope/failure';
import { type TestHooks, scopeJestTests } from '../scope/runners/jest-tests';
import { type VitestHooks, scopeVitestTests } from '../scope/runners/vitest-tests';

/** Throws the failures of one test, with the code frame on the first. */
function throwAny(failures: readonly Failure[]): void {
  const [first] = failures;
  if (first) throw scopeError('softlyInEachTest()', failures, stackHolderOf(first));
}

export function softenJestTests(hooks: TestHooks): void {
  scopeJestTests(hooks, throwAny);
}

export function softenVitestTests(hooks: VitestHooks): void {
  scopeVitestTests(hooks, throwAny);
}
