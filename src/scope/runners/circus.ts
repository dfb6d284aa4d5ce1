// What jest-circus keeps of a test file. It is no public API.

export type Body = (this: unknown, ...args: unknown[]) => unknown;

/** A test, a hook or a `describe` block. */
export interface Entry {
  readonly parent?: Entry;
  readonly children?: readonly Entry[];
  readonly hooks?: readonly Entry[];
  readonly concurrent?: boolean;
  readonly failing?: boolean;
  fn?: Body;
}

export interface Circus {
  currentDescribeBlock: Entry;
  readonly rootDescribeBlock: Entry;
  readonly currentlyRunningTest: Entry | null;
}

export function findCircus(): Circus | undefined {
  const key = Object.getOwnPropertySymbols(globalThis).find(
    ({ description }) => description === 'JEST_STATE_SYMBOL',
  );
  return key && (Reflect.get(globalThis, key) as Circus);
}

/** The tests in a block, at any depth. */
export function testsIn({ children = [] }: Entry): Entry[] {
  return children.flatMap((child) => (child.children ? testsIn(child) : child));
}

/** Jest drives a generator to its end, though not an async one. */
export function isStepwise(fn: Body): boolean {
  return Object.prototype.toString.call(fn) === '[object GeneratorFunction]';
}
