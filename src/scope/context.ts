import type { AsyncLocalStorage as Storage } from 'node:async_hooks';
import { globalState } from '../runtime/global-state';
import { AsyncLocalStorage, hasNode, types } from '../runtime/node';
import type { Comparison } from './failure';
import type { Scope } from './scope';
import { openScopesOfLoneTest } from './unawaited';

/** A strict context counts assertions for its scope, but lets them throw. */
interface Context {
  readonly scope: Scope;
  readonly isStrict: boolean;
}

/** What scopes need to know of a test runner. */
export interface Runner {
  /** Makes `expect` report to the current scope. Returns its undo, unless it cannot. */
  readonly hook: () => (() => void) | undefined;
  /** Knows better than the general rule whether an error is a failed assertion, or has no opinion. */
  readonly isAssertion?: (error: object, message: string) => boolean | undefined;
  /** For a runner that leaves the diff out of its messages. */
  readonly compare?: (error: object) => Comparison | undefined;
  /** Lengthens the time limit of the running test. */
  readonly addTime?: (milliseconds: number) => void;
  /** If this error is the runner's way to skip a test, takes the skip back. */
  readonly cancelSkip?: (error: unknown) => void;
}

interface State {
  readonly storage: Storage<Context>;
  openScopes: number;
  unhook: (() => void) | undefined;
  /** Any runner but Jest, which needs no entry of ours. */
  runner?: Runner;
}

export const scopes = globalState('scopes', (): State => ({
  storage: new AsyncLocalStorage(),
  openScopes: 0,
  unhook: undefined,
}));

/** The context of the running code, unless its scope has closed. */
export function currentContext(): Context | undefined {
  const context = scopes().storage.getStore() ?? (hasNode ? undefined : guessContext());
  if (!context?.scope.isOpen) return undefined;
  return context.scope.retries > 0 ? { scope: context.scope, isStrict: true } : context;
}

/**
 * A browser loses the context at an `await`. If one test runs, with one innermost scope, an assertion
 * counts for that scope. But the code may be beside it and not in it, so a failure is left to throw.
 */
function guessContext(): Context | undefined {
  const innermostOf = (scope: Scope): Scope[] =>
    scope.inner.size === 0 ? [scope] : [...scope.inner].flatMap(innermostOf);
  const [scope, other] = openScopesOfLoneTest().flatMap(innermostOf);
  return scope && !other ? { scope, isStrict: !scope.isTest } : undefined;
}

/** The scope that the running code is certain to be in. */
export function enclosingScope(): Scope | undefined {
  const known = scopes().storage.getStore()?.scope;
  if (known || hasNode) return known?.isOpen ? known : undefined;
  return openScopesOfLoneTest().find(({ isTest }) => isTest);
}

export function within<Result>(scope: Scope, fn: () => Result): Result {
  return scopes().storage.run({ scope, isStrict: false }, fn);
}

/** Runs `fn` with the current scope, if there is one, suspended. */
export function suspended<Result>(fn: () => Result): Result {
  const context = currentContext();
  return context ? scopes().storage.run({ scope: context.scope, isStrict: true }, fn) : fn();
}

/**
 * Makes all code in a scope and those around it strict, until the returned function is called.
 * A retry loop needs that: its check runs in the context of whichever code wakes it.
 */
export function beginRetries(innermost: Scope): () => void {
  const count = (change: number): void => {
    for (let scope: Scope | undefined = innermost; scope; scope = scope.outer) {
      scope.retries += change;
    }
  };
  count(1);
  return () => {
    count(-1);
  };
}

export function suspendedUntilSettled<Result>(fn: () => Result): Result {
  const scope = currentContext()?.scope;
  const result = suspended(fn);
  // Any other thenable may be a query, which would run again if it were asked again.
  return scope && types.isPromise(result)
    ? (result.finally(beginRetries(scope)) as Result)
    : result;
}

/** Tells the current scope of an assertion that no hook collects. */
export function countAssertion(): void {
  const context = currentContext();
  if (context) context.scope.assertions++;
}
