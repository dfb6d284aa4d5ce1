import type { Check } from '../../defaults/rules';
import type { Key } from '../../paths/trail';
import { isObject } from '../../runtime/is-object';
import { types } from '../../runtime/node';
import { MISSING } from '../../values/reader';
import type { Data } from '../../values/shape';
import { fingerprintOf } from './fingerprint';
import { ABSENT, type ResultNode } from './node';

/** Whether a value still is what a node says. Each run asks this of nearly all its result, so it builds nothing. */
export function isUnchanged(given: unknown, node: ResultNode, check: Check): boolean {
  if (given === MISSING) return node.kind === 'missing' && node.fingerprint === ABSENT;
  if (!isObject(given)) return given === node.value;
  try {
    return holdsTheSame(check.rules.unwrap ? check.rules.unwrap(given) : given, node, check);
  } catch {
    return false; // A getter threw, and gets a node that says so.
  }
}

function holdsTheSame(value: unknown, node: ResultNode, check: Check): boolean {
  const { children, fingerprint } = node;
  const isPlain = children && isObject(value) && check.reader.hasNoClass(value);
  const shape = isPlain && fingerprint === 'record' ? undefined : check.reader.shapeOf(value);
  if (shape && (fingerprintOf(value, shape) !== fingerprint || !shape.keys !== !children))
    return false;
  if (!children) return !types.isPromise(value);

  let count = 0;
  const isNext = (key: Key, inner: unknown): boolean => {
    const child = typeof inner === 'function' || children[count++];
    return child === true || (child?.key === key && isUnchanged(inner, child, check));
  };
  if (shape?.keys) {
    for (const key of shape.keys) if (!isNext(key, shape.data[key])) return false;
  } else {
    // V8 reads `value[key]` with no look-up, but only inside the `for…in` itself.
    for (const key in value as Data) if (!isNext(key, (value as Data)[key])) return false;
  }
  // What is left are the declared properties that it did not list.
  const isAsBefore = (child: ResultNode): boolean =>
    child.isDeclared && isUnchanged(check.reader.read(value, child.key), child, check);
  return count === children.length || children.slice(count).every(isAsBefore);
}
