import { type Scope, scopes } from './context';
import { isAssertionError } from './errors';
import { type Eventual, settle } from './eventually';
import type { Failure } from './failure';
import { expectState, jestHook } from './jest-hook';

export interface Outcome {
  /** With what the callback threw, if it did, at the end. */
  readonly failures: readonly Failure[];
  readonly hasAsserted: boolean;
  readonly result: unknown;
}

/** Keeps the runner hooked until the returned function is called, and all others like it. */
export function holdHook(): () => void {
  const state = scopes();
  if (state.holds++ === 0) state.unhook = (state.hook ?? jestHook)();
  return () => {
    if (--state.holds > 0) return;
    state.unhook?.();
    state.storage.disable();
  };
}

/** A scope, with the runner hooked for it until it is closed. */
export interface OpenScope {
  readonly scope: Scope;
  readonly close: () => void;
}

export function openScope(): OpenScope {
  const release = holdHook();
  const scope: Scope = { failures: [], assertions: 0, expectCalls: 0, isOpen: true };
  const close = (): void => {
    scope.isOpen = false;
    release();
  };
  return { scope, close };
}

/** Calls `fn` in a scope of its own. It never throws or rejects. */
export function runScope(fn: () => unknown): Eventual<Outcome> {
  const { scope, close } = openScope();
  const { storage, unhook } = scopes();
  const callsBefore = expectState()?.assertionCalls;

  const finish = (result: unknown): Outcome => {
    close();
    // Only the runner's count shows `.rejects.toThrow`, or anything if the hook was not found.
    // Concurrent tests share that count, so it is believed only if this scope may have added to it.
    const wasCounted = expectState()?.assertionCalls !== callsBefore;
    const hasAsserted = scope.assertions > 0 || (wasCounted && (scope.expectCalls > 0 || !unhook));
    return { failures: scope.failures, hasAsserted, result };
  };
  return settle(
    () => storage.run({ scope, isStrict: false }, fn),
    finish,
    (error) => {
      scope.failures.push({ type: 'thrown', error, isBroken: !isAssertionError(error) });
      return finish(undefined);
    },
  );
}
