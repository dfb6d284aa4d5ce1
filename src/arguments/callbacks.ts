import { Misuse, NothingToCheck } from '../errors/misuse';
import type { UserFunction } from '../paths/function-text';
import { isGeneratorFunction } from '../runtime/generators';
import { ensureAwaited } from '../values/received';
import { OBJECT_LIMIT, OBJECT_LIMIT_TEXT } from '../values/shape';

export function readCallback(callback: unknown): UserFunction {
  const culprit = { label: 'Callback', value: callback };
  if (typeof callback !== 'function') throw new Misuse('callback must be a function', culprit);
  if (isGeneratorFunction(callback)) {
    throw new Misuse('callback must not be a generator, whose body would never run', culprit);
  }
  return callback as UserFunction;
}

export function readElements(received: unknown): unknown[] {
  ensureAwaited(received);
  const iterable = received as Partial<Iterable<unknown>> | null | undefined;
  if (typeof iterable?.[Symbol.iterator] !== 'function') {
    throw new NothingToCheck('must be iterable', received);
  }

  const elements: unknown[] = [];
  for (const element of received as Iterable<unknown>) {
    if (elements.push(element) > OBJECT_LIMIT) {
      throw new Misuse(`received value goes past the limit of ${OBJECT_LIMIT_TEXT} elements`);
    }
  }
  return elements;
}
