// An async callback that nobody awaits gives its verdict after its test has passed. So whatever ends
// first, be it the scope around it or its test, takes the failures that it holds by then.
import type { AsyncLocalStorage as Storage } from 'node:async_hooks';
import { globalState } from '../runtime/global-state';
import { AsyncLocalStorage } from '../runtime/node';
import type { Scope } from './scope';
import type { Failure } from './failure';

interface State {
  /** The outermost scopes that a test has opened. Only concurrent tests need the storage, which slows all promises. */
  sequential: Set<Scope> | undefined;
  readonly concurrent: Storage<Set<Scope>>;
  expectsFailures: boolean;
}

const tests = globalState('tests', (): State => ({
  sequential: undefined,
  concurrent: new AsyncLocalStorage(),
  expectsFailures: false,
}));

export function scopesOfRunningTest(): Set<Scope> | undefined {
  const { sequential, concurrent, expectsFailures } = tests();
  return expectsFailures ? undefined : (concurrent.getStore() ?? sequential);
}

/** The outermost scopes of the running test. There are none while tests run side by side. */
export function openScopesOfLoneTest(): Scope[] {
  return [...(tests().sequential ?? [])].filter(({ isOpen }) => isOpen);
}

/** Under `.not`, a failure is what the callback is there for, and says nothing against the test. */
export function expectingFailures<Result>(check: () => Result): Result {
  const state = tests();
  const before = state.expectsFailures;
  state.expectsFailures = true;
  try {
    return check();
  } finally {
    state.expectsFailures = before;
  }
}

/** One attempt at a test. */
export class TestWatch {
  private readonly scopes = new Set<Scope>();

  /** Lays all scopes to this test until it ends, but for those of concurrent tests. */
  begin(): void {
    tests().sequential = this.scopes;
  }

  /** Lays to this test the scopes that its body leads to. */
  runConcurrently<Result>(body: () => Result): Result {
    return tests().concurrent.run(this.scopes, body);
  }

  end(): Failure[] {
    const state = tests();
    if (state.sequential === this.scopes) state.sequential = undefined;
    return takeUnawaited([...this.scopes].filter(({ isOpen }) => isOpen));
  }
}

/** A scope that gives up its failures says no more, or it would fail a later test with the rest. */
export function takeUnawaited(scopes: Iterable<Scope>): Failure[] {
  return [...scopes].flatMap((scope) => {
    const failures = [...scope.failures.splice(0), ...takeUnawaited(scope.inner)];
    scope.isAbandoned ||= failures.length > 0;
    // Their scope never gave its verdict, so they cannot satisfy a `.not`.
    return failures.map((failure) => ({ ...failure, isBroken: true, wasUnawaited: true }));
  });
}
