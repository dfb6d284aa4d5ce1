// What the set-up entries do for each test: `softlyInEachTest`, and the watch for a forgotten `await`.
import { reports } from '../report/load';
import { scopeError } from '../report/throw';
import type { FailureReporter } from '../scope/failure';
import { type TestHooks, scopeJestTests } from '../scope/runners/jest-tests';
import { watchJestTests } from '../scope/runners/jest-watch';
import {
  type VitestHooks,
  scopeVitestTests,
  watchVitestTests,
} from '../scope/runners/vitest-tests';

/** Throws the failures of one test, with the code frame on the first. */
const throwingAs =
  (heading: string): FailureReporter =>
  (failures) => {
    const [first] = failures;
    if (first) throw scopeError(heading, failures, reports().stackHolderOf(first));
  };

const throwSoftened = throwingAs('softlyInEachTest()');
const throwUnawaited = throwingAs('The test ended before one of its scopes');

export function softenJestTests(hooks: TestHooks): void {
  scopeJestTests(hooks, throwSoftened);
}

export function softenVitestTests(hooks: VitestHooks): void {
  scopeVitestTests(hooks, throwSoftened);
}

/** To be called once the file's tests have been declared. */
export function catchUnawaitedInJest(): void {
  watchJestTests(throwUnawaited);
}

export function catchUnawaitedInVitest(hooks: VitestHooks): void {
  watchVitestTests(hooks, throwUnawaited);
}
