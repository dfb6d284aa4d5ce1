import { scopes } from './context';
import type { Failure } from './failure';
import { expectState } from './jest-hook';
import { type OpenScope, openScope } from './run';

export type TestHooks = Record<
  'beforeAll' | 'beforeEach' | 'afterEach',
  (hook: () => void) => void
>;

/** A test or a `describe` block, as jest-circus keeps it. It is no public API. */
interface Entry {
  readonly children?: readonly Entry[];
  readonly concurrent?: boolean;
  fn?: (...args: unknown[]) => unknown;
}

interface Circus {
  currentDescribeBlock: Entry;
  readonly rootDescribeBlock: Entry;
}

/** Keeps a scope open from before each test of the current block until after it. */
export function scopeEachTest(
  hooks: TestHooks,
  report: (failures: readonly Failure[]) => void,
): void {
  let open: OpenScope | undefined;

  hooks.beforeEach(() => {
    // `test.failing` needs its body to throw, and an enclosing block may have opened a scope.
    if (expectState()?.testFailing || scopes().ambient) return;
    open = openScope();
    const context = { scope: open.scope, isStrict: false };
    const test = runningTest();
    scopes().ambient = () => (runningTest() === test ? context : undefined);
  });

  hooks.afterEach(() => {
    if (!open) return;
    const { scope, close } = open;
    open = scopes().ambient = undefined;
    close();
    report(scope.failures);
  });
}

/** Tells a test's own code from that of a concurrent or timed-out test that is still running. */
function runningTest(): string | undefined {
  return expectState()?.currentConcurrentTestName?.();
}

/** Jest runs no `beforeEach` for a concurrent test, so each is wrapped in a scope instead. */
export function wrapConcurrentTests(
  hooks: TestHooks,
  inScope: (fn: () => unknown) => unknown,
): void {
  const key = Object.getOwnPropertySymbols(globalThis).find(
    ({ description }) => description === 'JEST_STATE_SYMBOL',
  );
  const circus = key && (Reflect.get(globalThis, key) as Circus);
  if (!circus) return;

  const wrap = (entry: Entry): void => {
    const { fn, concurrent, children } = entry;
    if (fn && concurrent && fn.length === 0) entry.fn = () => inScope(fn);
    children?.forEach(wrap);
  };
  // The hook goes on the root block, because Jest 29 starts all concurrent tests from there.
  const block = circus.currentDescribeBlock;
  circus.currentDescribeBlock = circus.rootDescribeBlock;
  hooks.beforeAll(() => {
    wrap(block);
  });
  circus.currentDescribeBlock = block;
}
