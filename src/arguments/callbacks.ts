import { Misuse, NothingToCheck } from '../errors/misuse';
import type { UserFunction } from '../paths/function-text';
import { isGeneratorFunction } from '../runtime/generators';
import { ensureAwaited } from '../values/received';
import { OBJECT_LIMIT, OBJECT_LIMIT_TEXT } from '../values/shape';
import { readReasonOrOptions } from './options';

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

/**
 * The arguments of a matcher that gives each element to one callback.
 * @param ifEmpty The advice for an empty collection that was not allowed.
 */
export function readElementCheck(
  received: unknown,
  given: { readonly callback: unknown; readonly options: unknown },
  ifEmpty: string,
): { callback: UserFunction; elements: unknown[]; because: string | undefined } {
  const callback = readCallback(given.callback);
  const { because, allowEmpty } = readReasonOrOptions(given.options, 'allowEmpty');
  const elements = readElements(received);
  if (elements.length === 0 && !allowEmpty) {
    throw new NothingToCheck(`is empty: ${ifEmpty}`, received);
  }
  return { callback, elements, because };
}
