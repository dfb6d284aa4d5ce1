import type { AsyncLocalStorage as Storage } from 'node:async_hooks';
import { AsyncLocalStorage } from '../node';
import { globalState } from '../global-state';
import type { Failure } from './failure';

export interface Scope {
  readonly failures: Failure[];
  assertions: number;
  /** Calls of `expect` itself, where the runner's hook can see them. */
  expectCalls: number;
  isOpen: boolean;
}

/** A strict context counts assertions for its scope, but lets them throw. */
interface Context {
  readonly scope: Scope;
  readonly isStrict: boolean;
}

/** Makes a runner's `expect` report to the current scope. Returns its undo, unless it cannot. */
export type Hook = () => (() => void) | undefined;

interface State {
  readonly storage: Storage<Context>;
  holds: number;
  unhook: (() => void) | undefined;
  /** The hook of a runner other than Jest. */
  hook?: Hook;
  /** The context of code that no callback of ours encloses: a test between two hooks. */
  ambient?: (() => Context | undefined) | undefined;
}

export const scopes = globalState('scopes', (): State => ({
  storage: new AsyncLocalStorage(),
  holds: 0,
  unhook: undefined,
}));

/** The context of the running code, unless its scope has closed. */
export function currentContext(): Context | undefined {
  const { storage, ambient } = scopes();
  const context = storage.getStore() ?? ambient?.();
  return context?.scope.isOpen ? context : undefined;
}

/** Runs `fn` with the current scope, if there is one, suspended. */
export function suspended<Result>(fn: () => Result): Result {
  const context = currentContext();
  return context ? scopes().storage.run({ scope: context.scope, isStrict: true }, fn) : fn();
}

/** Tells the current scope of an assertion that is no `expect`. */
export function countAssertion(): void {
  const context = currentContext();
  if (context) context.scope.assertions++;
}
