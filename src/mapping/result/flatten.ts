import type { Check } from '../../defaults/rules';
import { attempt } from '../../errors/attempt';
import type { Key } from '../../paths/trail';
import { isObject } from '../../runtime/is-object';
import { types } from '../../runtime/node';
import { fingerprintOf } from './fingerprint';

/** More than this is taken for a result without end, which only `capture` knows how to stop. */
const MOST_OBJECTS = 10_000;

export interface Flat {
  readonly keys: Key[];
  readonly values: unknown[];
}

/**
 * All keys and single values of a result, in order. It reads what `capture` reads at a fraction of the
 * cost, and tells whether two results are equal. It gives nothing if a getter throws.
 */
export function flatten(result: unknown, { reader, rules }: Check): Flat | undefined {
  const flat: Flat = { keys: [], values: [] };
  const open: unknown[] = [];
  let objects = 0;
  const visit = (given: unknown): boolean => {
    const value = rules.unwrap ? rules.unwrap(given) : given;
    if (typeof value === 'function' || (isObject(value) && open.includes(value))) return true;
    const shape = isObject(value) ? reader.shapeOf(value) : undefined;
    if (shape && types.isPromise(value)) value.catch(() => undefined);
    flat.values.push(shape ? fingerprintOf(value, shape) : value);
    if (!shape?.keys) return true;
    if (++objects > MOST_OBJECTS) return false;
    open.push(value);
    for (const key of shape.keys) {
      if (!(flat.keys.push(key) && visit(shape.data[key]))) return false;
    }
    open.pop();
    return true;
  };
  return attempt(() => visit(result)) ? flat : undefined;
}

export function areEqual(first: Flat | undefined, second: Flat | undefined): boolean {
  const isSame = (a: readonly unknown[], b: readonly unknown[]): boolean =>
    a.length === b.length && a.every((each, at) => Object.is(each, b[at]));
  return (
    !!first && !!second && isSame(first.values, second.values) && isSame(first.keys, second.keys)
  );
}
