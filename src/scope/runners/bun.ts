import type { Matcher } from '../../../types/runner';
import { isThenable } from '../../runtime/eventually';
import { countAssertion, scopes } from '../context';

type Method = (this: unknown, ...args: unknown[]) => unknown;

interface Expect {
  (received: unknown): object;
  extend(matchers: Record<string, Matcher>): void;
}

/** One call of a matcher of ours as a method, and the error that it ended in, if it was async. */
interface Call {
  error?: unknown;
}

/** Registers the matchers, and counts assertions for scopes. They stop at their first failure. */
export function adaptToBun(expect: Expect, matchers: Readonly<Record<string, Matcher>>): void {
  const methods = Object.getPrototypeOf(expect(undefined)) as Record<string, Method>;
  register(expect, methods, matchers);
  scopes().runner = {
    hook: () => hook(expect, methods),
    isAssertion: (error, message) => isFailedMatcher(error, message, methods) || undefined,
  };
}

/** Bun does not tell an asymmetric matcher that it is one, and hides what an async one throws. */
function register(
  expect: Expect,
  methods: Record<string, Method>,
  matchers: Readonly<Record<string, Matcher>>,
): void {
  let starting: Call | undefined;
  for (const [name, matcher] of Object.entries(matchers)) {
    expect.extend({
      [name](...args) {
        const call = starting;
        starting = undefined;
        const { isNot = false, utils } = this;
        const promise = call || this.promise ? this.promise : undefined;
        const result = matcher.apply({ isNot, promise, utils }, args);
        if (!isThenable(result) || !call) return result;
        return result.catch((error: unknown) => {
          call.error = error;
          return { pass: isNot, message: () => '' };
        });
      },
    });

    const method = Reflect.get(methods, name);
    methods[name] = function (...args) {
      const call: Call = (starting = {});
      try {
        const result = Reflect.apply(method, this, args);
        if (!isThenable(result)) return result;
        return result.then(undefined, (error: unknown) => {
          throw call.error ?? error;
        });
      } catch (error) {
        throw call.error ?? error;
      } finally {
        starting = undefined;
      }
    };
  }
}

function hook(expect: Expect, methods: Record<string, Method>): () => void {
  const originals = new Map<Method, Method>();
  const swapEach = (swap: (method: Method) => Method): void => {
    for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(methods))) {
      const isMethod = typeof value === 'function' && name !== 'constructor';
      if (isMethod) methods[name] = swap(value as Method);
    }
  };
  const counted = (method: Method): Method => {
    if (originals.has(method)) return method;
    const wrapper: Method = function (...args) {
      countAssertion();
      // A tail call leaves no frame in Bun, so an inline snapshot still finds its line.
      return Reflect.apply(method, this, args);
    };
    originals.set(wrapper, method);
    return wrapper;
  };

  const extend = expect.extend.bind(expect);
  expect.extend = (matchers) => {
    extend(matchers);
    swapEach(counted);
  };
  swapEach(counted);
  return () => {
    expect.extend = extend;
    swapEach((method) => originals.get(method) ?? method);
  };
}

/** Bun's errors are all plain ones. Those of a failed matcher come from its native frame. */
function isFailedMatcher({ stack }: Partial<Error>, message: string, methods: object): boolean {
  const name = /^ +at (.*)$/m.exec(stack ?? '')?.[1]?.replace(/ \(unknown\)$/, '') ?? '';
  const method = Object.getOwnPropertyDescriptor(methods, name);
  if (!method || message.startsWith('Matcher `')) return false;
  // A built-in matcher's complaint about its arguments is one line. Its failure has a body.
  const isMisuse = /^(?:Matcher error|Snapshot creation is disabled|Expected promise$)/m;
  return method.configurable === true || (message.includes('\n\n') && !isMisuse.test(message));
}
