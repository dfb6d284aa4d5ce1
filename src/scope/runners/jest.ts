import { andThen } from '../../runtime/eventually';
import { asAssertion } from '../assertions';
import { collect } from '../collect';
import { type Runner, currentContext } from '../context';
import { SETTER_NAME, addSetter, removeSetter } from './jest-promises';

interface MatcherThis {
  readonly isNot?: boolean;
  readonly promise?: string;
  readonly dontThrow?: () => void;
  /** Under `.resolves` and `.rejects`, an error that was made on the user's line. */
  readonly error?: Error;
}

interface Result {
  readonly pass: unknown;
  readonly message?: string | (() => string);
}

type Matcher = (this: MatcherThis, ...args: unknown[]) => unknown;

/** Where `expect` keeps its matchers and its state. It is no public API. */
interface Registry {
  matchers?: Record<string, Matcher>;
  readonly state?: { readonly assertionCalls?: number };
}

const REGISTRY = Symbol.for('$$jest-matchers-object');
const IS_BUILT_IN = Symbol.for('$$jest-internal-matcher');
const host = globalThis as { [REGISTRY]?: Registry };
const wrappers = new WeakMap<Matcher, Matcher>();

/** The runner's count of assertions. Vitest keeps its own in the same place. */
export function assertionCalls(): number | undefined {
  return host[REGISTRY]?.state?.assertionCalls;
}

/** Jest reads the table at each `expect()`. Code in a scope is served wrappers, other code is not. */
export const hookJest: Runner['hook'] = () => {
  const registry = host[REGISTRY];
  const found = registry && Object.getOwnPropertyDescriptor(registry, 'matchers');
  const table = found?.value as Registry['matchers'];
  // Vitest has a getter there that makes a new registry each time.
  if (!table || !found?.configurable || registry !== host[REGISTRY]) return undefined;

  // A proxy, so that `expect.extend` inside a scope still writes to the real table.
  const wrapped = new Proxy(table, {
    ownKeys: () => [...Reflect.ownKeys(table), ...addSetter()],
    getOwnPropertyDescriptor: (_, name) =>
      name === SETTER_NAME
        ? { enumerable: true, configurable: true }
        : Object.getOwnPropertyDescriptor(table, name),
    get: (_, name: string) => table[name] && wrapperOf(table[name]),
  });
  Object.defineProperty(registry, 'matchers', { get: () => (currentContext() ? wrapped : table) });
  return () => {
    Object.defineProperty(registry, 'matchers', found);
    removeSetter();
  };
};

function wrapperOf(matcher: Matcher): Matcher {
  let wrapper = wrappers.get(matcher);
  if (!wrapper) {
    wrapper = Object.assign(wrap(matcher), {
      [IS_BUILT_IN]: Reflect.get(matcher, IS_BUILT_IN) as unknown,
    });
    wrappers.set(matcher, wrapper);
  }
  return wrapper;
}

function wrap(matcher: Matcher): Matcher {
  return function collecting(...args) {
    const context = currentContext();
    if (context) context.scope.assertions++;
    if (!context) return matcher.apply(this, args);
    if (context.isStrict) {
      // A promise's assertion is collected when it rejects, which a snapshot's must be made to do.
      const state = this.promise ? { ...this, dontThrow: () => undefined } : this;
      return matcher.apply(state, args);
    }

    const { scope } = context;
    const isNot = this.isNot ?? false;
    const throwIfFailed = (result: unknown): unknown => {
      const { pass, message } = (result ?? {}) as Partial<Result>;
      if (pass !== isNot || !scope.isOpen) return result;
      // The message is built now: the values in it may change before the scope ends.
      const text = typeof message === 'function' ? message() : message;
      throw asAssertion(new Error(text ?? 'The matcher gave no message.'));
    };
    return collect(scope, {
      run: () => andThen(matcher.apply(this, args), throwIfFailed),
      passed: { pass: !isNot, message: () => '' },
      wrapper: collecting,
      origin: this.error,
    });
  };
}
