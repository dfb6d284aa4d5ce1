import { currentContext, within } from '../context';
import type { Scope } from '../scope';
import type { FailureReporter } from '../failure';
import { thrown } from '../record';
import { closeScope, openScope, runScope } from '../run';
import { type Body, type Circus, findCircus, isStepwise, testsIn } from './circus';

export type TestHooks = Record<
  'beforeAll' | 'beforeEach' | 'afterEach',
  (hook: () => void) => void
>;

/** Makes a scope of each test of the current block. */
export function scopeJestTests(hooks: TestHooks, report: FailureReporter): void {
  const circus = findCircus();
  if (!circus) return;
  scopeSequentialTests(circus, hooks, report);
  scopeConcurrentTests(circus, hooks, report);
}

/**
 * Binds the functions of one attempt at a test, its hooks too, to one scope. Whatever they start
 * stays with that scope, so what a test does after its time is up is not laid to another.
 */
function scopeSequentialTests(circus: Circus, hooks: TestHooks, report: FailureReporter): void {
  let finish: (() => void) | undefined;

  hooks.beforeEach(() => {
    const test = circus.currentlyRunningTest;
    // `test.failing` needs its body to throw, and an enclosing block may have opened a scope.
    if (!test || test.failing || currentContext()) return;
    const scope = openScope({ isTest: true });
    const entries = [test];
    for (let block = test.parent; block; block = block.parent) entries.push(...(block.hooks ?? []));
    const originals = new Map(entries.map((entry) => [entry, entry.fn]));
    for (const entry of entries) entry.fn &&= boundTo(scope, entry.fn);

    finish = () => {
      finish = undefined;
      for (const [entry, fn] of originals) entry.fn = fn;
      report(closeScope(scope));
    };
  });
  hooks.afterEach(() => finish?.());
}

/** Jest runs no `beforeEach` for a concurrent test, so each is wrapped in a scope instead. */
function scopeConcurrentTests(circus: Circus, hooks: TestHooks, report: FailureReporter): void {
  // The hook goes on the root block, because Jest 29 starts all concurrent tests from there.
  const block = circus.currentDescribeBlock;
  circus.currentDescribeBlock = circus.rootDescribeBlock;
  hooks.beforeAll(() => {
    for (const test of testsIn(block)) {
      if (test.concurrent && test.fn?.length === 0) test.fn = inOwnScope(test.fn, report);
    }
  });
  circus.currentDescribeBlock = block;
}

function inOwnScope(fn: Body, report: FailureReporter): Body {
  if (!isStepwise(fn)) {
    return async function () {
      report((await runScope(() => fn.call(this))).failures);
    };
  }
  return function* () {
    const scope = openScope({ isTest: true });
    try {
      yield* boundTo(scope, fn).call(this) as Generator;
    } catch (error) {
      scope.failures.push(thrown(error));
    }
    report(closeScope(scope));
  };
}

/** Keeps what Jest goes by: whether the function takes `done`, and whether it is a generator. */
function boundTo(scope: Scope, fn: Body): Body {
  function plain(this: unknown, ...args: unknown[]): unknown {
    return within(scope, () => fn.apply(this, args));
  }
  function* stepwise(this: unknown): Generator {
    const steps = fn.call(this) as Generator;
    const next = (value: unknown): IteratorResult<unknown> =>
      within(scope, () => steps.next(value));
    const fail = (error: unknown): IteratorResult<unknown> =>
      within(scope, () => steps.throw(error));
    yield* { [Symbol.iterator]: () => ({ next, throw: fail }) };
  }
  const bound = isStepwise(fn) ? stepwise : plain;
  return Object.defineProperty(bound, 'length', { value: fn.length });
}
