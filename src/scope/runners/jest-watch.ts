import { isThenable } from '../../runtime/eventually';
import type { FailureReporter } from '../failure';
import { TestWatch } from '../unawaited';
import { type Body, findCircus, isStepwise, testsIn } from './circus';

type Done = (reason?: unknown) => void;

/**
 * Has each test of the file fail if it ends before a scope of its own that holds failures. Its function
 * is wrapped, since Jest runs no hook for a concurrent test, and a scope may close before a hook is run.
 */
export function watchJestTests(report: FailureReporter): void {
  const root = findCircus()?.rootDescribeBlock;
  for (const test of root ? testsIn(root) : []) {
    const { fn, concurrent = false } = test;
    if (fn && !isStepwise(fn)) test.fn = watched(fn, concurrent, report);
  }
}

function watched(fn: Body, isConcurrent: boolean, report: FailureReporter): Body {
  function run(this: unknown, ...args: unknown[]): unknown {
    const watch = new TestWatch();
    const pass = (): void => {
      report(watch.end());
    };
    // The test's own error comes first. A scope that it leaves open has had no chance to be awaited.
    const fail = (error: unknown): never => {
      watch.end();
      throw error;
    };
    const [done] = args;
    const takesDone = fn.length > 0 && typeof done === 'function';
    const body = (): unknown => fn.apply(this, takesDone ? [checking(done as Done, pass)] : args);

    let result: unknown;
    try {
      if (!isConcurrent) watch.begin();
      result = isConcurrent ? watch.runConcurrently(body) : body();
    } catch (error) {
      return fail(error);
    }
    if (isThenable(result)) return takesDone ? result : result.then(pass, fail);
    if (!takesDone) pass();
    return result;
  }
  return Object.defineProperty(run, 'length', { value: fn.length });
}

function checking(done: Done, pass: () => void): Done {
  return (reason) => {
    try {
      pass();
    } catch (error) {
      done(reason ?? error);
      return;
    }
    done(reason);
  };
}
