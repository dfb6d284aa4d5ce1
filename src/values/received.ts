import { isObject } from '../is-object';
import { NothingToCheck } from '../misuse';
import { hasMethods } from './prototypes';

export function ensureAwaited(received: unknown): void {
  if (isObject(received) && hasMethods(received, 'then')) {
    throw new NothingToCheck('is a promise: await it, or use .resolves', received);
  }
}

/** Guards the checks that look inside the received value. */
export function ensureAwaitedObject(received: unknown): asserts received is object {
  if (!isObject(received)) throw new NothingToCheck('must be an object', received);
  ensureAwaited(received);
}
