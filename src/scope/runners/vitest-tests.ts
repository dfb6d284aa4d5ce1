import { hasNode } from '../../runtime/node';
import { within } from '../context';
import type { FailureReporter } from '../failure';
import { closeScope, openScope } from '../run';
import { TestWatch } from '../unawaited';
import { type Task, cancelSkip } from './vitest';

interface TestContext {
  readonly task: Task;
  readonly onTestFinished: (hook: () => void) => void;
}

type Body = () => unknown;

export interface VitestHooks {
  /** From Vitest 4.1 on. */
  readonly aroundEach?: (hook: (test: Body, context: TestContext) => Promise<void>) => void;
  readonly beforeEach: (hook: (context: TestContext) => Promise<void>) => void;
  /** Loads `vitest/suite`, which the versions without `aroundEach` have. */
  readonly loadSuite: () => Promise<{
    getFn: (task: Task) => Body;
    setFn: (task: Task, fn: Body) => void;
  }>;
}

/** The tests that are in a scope now. An enclosing block may have put them there. */
const scoped = new WeakSet<Task>();

/** Is called as a test starts. It may give a function to run the test's body in. */
type Wrap = (context: TestContext) => ((body: Body) => unknown) | undefined;

function wrapTests(hooks: VitestHooks, wrap: Wrap): void {
  // Vitest reads the names of fixtures from the text of a hook, which has to destructure them.
  if (hooks.aroundEach) {
    hooks.aroundEach(async (test, { task, onTestFinished }) => {
      const runIn = wrap({ task, onTestFinished });
      await (runIn ? runIn(test) : test());
    });
    return;
  }
  hooks.beforeEach(async ({ task, onTestFinished }) => {
    const runIn = wrap({ task, onTestFinished });
    // A browser cannot load that module, and could not follow the body past an `await` anyway.
    if (!runIn || !hasNode) return;
    const { getFn, setFn } = await hooks.loadSuite();
    const test = getFn(task);
    setFn(task, () => {
      setFn(task, test);
      return runIn(test);
    });
  });
}

/** Makes a scope of each test of the current block. */
export function scopeVitestTests(hooks: VitestHooks, report: FailureReporter): void {
  wrapTests(hooks, ({ task, onTestFinished }) => {
    if (scoped.has(task)) return undefined;
    const scope = openScope({ isTest: true });
    scoped.add(task);
    // This is the last moment at which a failure still sets off `onTestFailed`.
    onTestFinished(() => {
      scoped.delete(task);
      const failures = closeScope(scope);
      if (failures.length > 0) cancelSkip(task);
      report(failures);
    });
    return (body) => within(scope, body);
  });
}

/** Has each test of the file fail if it ends before a scope of its own that holds failures. */
export function watchVitestTests(hooks: VitestHooks, report: FailureReporter): void {
  wrapTests(hooks, ({ task, onTestFinished }) => {
    const watch = new TestWatch();
    onTestFinished(() => {
      report(watch.end());
    });
    if (task.concurrent) return (body) => watch.runConcurrently(body);
    watch.begin();
    return undefined;
  });
}
