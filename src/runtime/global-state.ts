const host = globalThis as Record<symbol, (() => unknown) | undefined>;

/**
 * Returns a getter for state that is made on first use and kept on `globalThis`, so that the copy
 * of this package that loads after `jest.resetModules()` finds the same options and scopes.
 */
export function globalState<State>(name: string, create: () => State): () => State {
  // A closure holds it: when a file ends, Jest 30 breaks the properties of each global object,
  // and a scope that nobody awaited may still be running then.
  const enclose = (made: State) => (): State => made;
  const key = Symbol.for(`jest-dto-matchers.state.${name}`);
  let state: State | undefined;
  return () => (state ??= (host[key] ??= enclose(create()))() as State);
}
