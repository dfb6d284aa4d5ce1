import { NothingToCheck } from '../errors/misuse';
import { isObject } from '../runtime/is-object';

/** A query builder has a `then` of its own. `in` comes first for proxies that refuse unknown keys. */
export function isPromiseLike(value: unknown): boolean {
  return isObject(value) && 'then' in value && typeof value.then === 'function';
}

export function ensureAwaited(received: unknown): void {
  if (isPromiseLike(received)) {
    throw new NothingToCheck('is a promise: await it, or use .resolves', received);
  }
}

/** Guards the checks that look inside the received value. */
export function ensureAwaitedObject(received: unknown): asserts received is object {
  if (!isObject(received)) throw new NothingToCheck('must be an object', received);
  ensureAwaited(received);
}
