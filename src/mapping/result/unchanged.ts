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
  if (!isObject(given)) return given === node.value || (given === MISSING && isAbsent(node));
  try {
    return holdsTheSame(check.rules.unwrap ? check.rules.unwrap(given) : given, node, check);
  } catch {
    return false; // A getter threw, and gets a node that says so.
  }
}

const isAbsent = (node: ResultNode): boolean =>
  node.kind === 'missing' && node.fingerprint === ABSENT;

function holdsTheSame(value: unknown, node: ResultNode, check: Check): boolean {
  const { children, fingerprint } = node;
  const { reader } = check;
  let at = 0;
  if (children && fingerprint === 'record' && isObject(value) && reader.hasNoClass(value)) {
    // V8 reads `value[key]` with no look-up, but only inside the `for…in` itself.
    for (const key in value) {
      const inner = (value as Data)[key];
      if (typeof inner !== 'function' && !isChild(key, inner, children[at++], check)) return false;
    }
  } else {
    const shape = reader.shapeOf(value);
    if (fingerprintOf(value, shape) !== fingerprint) return false;
    if (!shape.keys || !children) return !shape.keys && !types.isPromise(value);
    for (const key of shape.keys) {
      const inner = shape.data[key];
      if (typeof inner !== 'function' && !isChild(key, inner, children[at++], check)) return false;
    }
  }
  // What is left are the declared properties that it did not list.
  for (let child = children[at]; child?.place.isDeclared; child = children[++at]) {
    if (!isUnchanged(reader.read(value, child.key), child, check)) return false;
  }
  return at === children.length;
}

const isChild = (key: Key, value: unknown, child: ResultNode | undefined, check: Check): boolean =>
  child?.key === key && isUnchanged(value, child, check);
