import { collect } from '../collect';
import { currentContext } from '../context';

type Method = (...args: unknown[]) => unknown;
type Methods = Record<string, Method> & { not?: Methods };

/**
 * Jest calls the function given to `.rejects`, and runs its `toThrow`, outside any matcher of the
 * table. Only the object that `expect()` returns can show us those. Jest assigns each name in the
 * table to that object, so a last name that has a setter on `Object.prototype` hands it over.
 */
export const SETTER_NAME = 'jest-dto-matchers setter';

/** Gives the name to add to the table, unless the prototype is frozen. */
export function addSetter(): string[] {
  const isAdded =
    SETTER_NAME in Object.prototype ||
    Reflect.defineProperty(Object.prototype, SETTER_NAME, { set: watch, configurable: true });
  return isAdded ? [SETTER_NAME] : [];
}

export function removeSetter(): void {
  Reflect.deleteProperty(Object.prototype, SETTER_NAME);
}

function watch(this: Record<string, Methods | undefined>): void {
  for (const name of ['resolves', 'rejects']) {
    const methods = this[name];
    if (methods) this[name] = collecting(methods);
  }
}

function collecting(methods: Methods): Methods {
  return new Proxy(methods, {
    get(_, name: string) {
      if (name === 'not') return methods.not && collecting(methods.not);
      const method = methods[name];
      return typeof method === 'function' ? wrap(method) : method;
    },
  });
}

function wrap(method: Method): Method {
  return function wrapper(...args) {
    const context = currentContext();
    const run = (): unknown => method(...args);
    if (context) context.scope.assertions++;
    if (!context || context.isStrict) return run();
    return collect(context.scope, { run, passed: undefined, wrapper, origin: undefined });
  };
}
