import { type Eventual, settle } from '../runtime/eventually';
import { isGenerator } from '../runtime/generators';
import { enclosingScope, scopes, within } from './context';
import type { Failure } from './failure';
import { thrown } from './record';
import { assertionCalls, hookJest } from './runners/jest';
import type { Scope } from './scope';
import { scopesOfRunningTest, takeUnawaited } from './unawaited';

export interface Outcome {
  /** With what the callback threw, if it did, at the end. */
  readonly failures: readonly Failure[];
  readonly hasAsserted: boolean;
  readonly result: unknown;
}

const NEVER_RAN = 'The callback returned a generator, whose body never ran';

/** The runner stays hooked until all scopes have been closed. */
export function openScope({ isTest = false } = {}): Scope {
  const state = scopes();
  if (state.openScopes++ === 0) state.unhook = (state.runner?.hook ?? hookJest)();
  const scope: Scope = {
    failures: [],
    outer: enclosingScope(),
    inner: new Set(),
    assertions: 0,
    retries: 0,
    isOpen: true,
    isAbandoned: false,
    isTest,
  };
  (scope.outer?.inner ?? scopesOfRunningTest())?.add(scope);
  return scope;
}

/** Gives a scope's failures, with those that inner scopes have recorded and not yet reported. */
export function closeScope(scope: Scope): readonly Failure[] {
  const state = scopes();
  scope.isOpen = false;
  scope.outer?.inner.delete(scope);
  if (--state.openScopes === 0) {
    state.unhook?.();
    state.storage.disable();
  }
  if (scope.isAbandoned) return [];

  const taken = takeUnawaited(scope.inner);
  const last = scope.failures.at(-1);
  const isLastThrown = last?.type === 'thrown';
  const failures = [...scope.failures.slice(0, isLastThrown ? -1 : undefined), ...taken];
  if (!isLastThrown) return failures;
  if (failures.length > 0) state.runner?.cancelSkip?.(last.error);
  return [...failures, last];
}

/** Calls `fn` in a scope of its own. It never throws or rejects. */
export function runScope(fn: () => unknown): Eventual<Outcome> {
  const scope = openScope();
  const { unhook } = scopes();
  const callsBefore = assertionCalls();

  const finish = (result: unknown): Outcome => {
    // Concurrent tests share the runner's own count, so it serves only where there is no hook.
    const hasAsserted = scope.assertions > 0 || (!unhook && assertionCalls() !== callsBefore);
    if (!hasAsserted && isGenerator(result)) {
      scope.failures.push(thrown(new TypeError(NEVER_RAN)));
    }
    return { failures: closeScope(scope), hasAsserted, result };
  };
  return settle(
    () => within(scope, fn),
    finish,
    (error) => {
      scope.failures.push(thrown(error));
      return finish(undefined);
    },
  );
}
