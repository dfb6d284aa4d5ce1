const host = globalThis as Record<symbol, unknown>;

/**
 * Returns a getter for state that is made on first use and kept on `globalThis`, so that the copy
 * of this package that loads after `jest.resetModules()` finds the same options and scopes.
 */
export function globalState<State>(name: string, create: () => State): () => State {
  let state: State | undefined;
  return () => (state ??= (host[Symbol.for(`jest-dto-matchers.${name}`)] ??= create()) as State);
}
