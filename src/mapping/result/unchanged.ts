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
  if (!isObject(given)) return given === MISSING ? isAbsent(node) : given === node.value;
  try {
    const { unwrap } = check.rules;
    return holdsTheSame(unwrap ? unwrap(given) : given, node, check);
  } catch {
    return false; // A getter threw, and gets a node that says so.
  }
}

const isAbsent = ({ kind, fingerprint }: ResultNode): boolean =>
  kind === 'missing' && fingerprint === ABSENT;

function holdsTheSame(
  value: unknown,
  { children, fingerprint }: ResultNode,
  check: Check,
): boolean {
  const { reader } = check;
  if (!children || !isObject(value)) {
    const shape = reader.shapeOf(value);
    return !shape.keys && !types.isPromise(value) && fingerprintOf(value, shape) === fingerprint;
  }

  let count = 0;
  if (fingerprint === 'record' && reader.hasNoClass(value)) {
    // V8 reads `value[key]` with no look-up, but only inside the `for…in` itself.
    for (const key in value) {
      const inner = (value as Data)[key];
      if (typeof inner !== 'function' && !isChild(key, inner, children[count++], check)) {
        return false;
      }
    }
  } else {
    const shape = reader.shapeOf(value);
    if (!shape.keys || shape.form !== fingerprint) return false;
    for (const key of shape.keys) {
      const inner = shape.data[key];
      if (typeof inner !== 'function' && !isChild(key, inner, children[count++], check)) {
        return false;
      }
    }
  }
  // What is left are the declared properties that it did not list.
  for (let child = children[count]; child; child = children[++count]) {
    if (!child.isDeclared || !isUnchanged(reader.read(value, child.key), child, check)) {
      return false;
    }
  }
  return true;
}

function isChild(key: Key, value: unknown, child: ResultNode | undefined, check: Check): boolean {
  return child?.key === key && isUnchanged(value, child, check);
}
