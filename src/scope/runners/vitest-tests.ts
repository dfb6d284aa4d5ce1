import { type Scope, within } from '../context';
import type { FailureReporter } from '../failure';
import { closeScope, openScope } from '../run';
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

/** Makes a scope of each test of the current block. */
export function scopeVitestTests(hooks: VitestHooks, report: FailureReporter): void {
  /** `onTestFinished` is the last moment at which a failure still sets off `onTestFailed`. */
  const begin = ({ task, onTestFinished }: TestContext): Scope => {
    const scope = openScope();
    scoped.add(task);
    onTestFinished(() => {
      scoped.delete(task);
      const failures = closeScope(scope);
      if (failures.length > 0) cancelSkip(task);
      report(failures);
    });
    return scope;
  };

  // Vitest reads the names of fixtures from the text of a hook, which has to destructure them.
  if (hooks.aroundEach) {
    hooks.aroundEach(async (test, { task, onTestFinished }) => {
      await (scoped.has(task) ? test() : within(begin({ task, onTestFinished }), test));
    });
    return;
  }
  hooks.beforeEach(async ({ task, onTestFinished }) => {
    if (scoped.has(task)) return;
    const { getFn, setFn } = await hooks.loadSuite();
    const scope = begin({ task, onTestFinished });
    const test = getFn(task);
    setFn(task, () => {
      setFn(task, test);
      return within(scope, test);
    });
  });
}
