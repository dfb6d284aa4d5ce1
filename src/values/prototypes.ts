import type { Key } from '../paths/trail';
import { isObject } from '../runtime/is-object';
import type { Data } from './shape';

const { getOwnPropertyDescriptor, getOwnPropertyNames, hasOwn } = Object;
const { toStringTag } = Symbol;
const OBJECT_PROTOTYPE = Object.prototype;

export const prototypeOf = Object.getPrototypeOf as (value: object) => object | null;

/** `Date` for a date of any realm, and likewise for the platform's other classes. */
export const tagOf = (value: object): string => OBJECT_PROTOTYPE.toString.call(value).slice(8, -1);

/** Whether this is the `Object.prototype` of any realm. */
export function isObjectPrototype(prototype: object): boolean {
  return prototypeOf(prototype) === null && hasOwn(prototype, 'isPrototypeOf');
}

/** The prototypes of a value, nearest first, without `Object.prototype`. */
export function prototypesOf(value: object): object[] {
  const chain: object[] = [];
  for (let next = prototypeOf(value); next && !isObjectPrototype(next); next = prototypeOf(next)) {
    chain.push(next);
  }
  return chain;
}

export function isObjectLiteral(value: unknown): value is object {
  return isObject(value) && prototypesOf(value).length === 0;
}

/** Like `in`, but blind to what every object inherits. */
export function hasProperty(value: object, key: Key): boolean {
  if (hasOwn(value, key)) return true;
  if (!(key in OBJECT_PROTOTYPE)) return key in value;
  return prototypesOf(value).some((owner) => hasOwn(owner, key));
}

export function isOwnEnumerable(value: object, key: Key): boolean {
  return OBJECT_PROTOTYPE.propertyIsEnumerable.call(value, key);
}

/** Whether the value's class defines all these methods. No getter runs to find out. */
export function hasMethods(value: object, ...names: PropertyKey[]): boolean {
  const isMethod = (name: PropertyKey): boolean =>
    prototypesOf(value).some(
      (prototype) => typeof getOwnPropertyDescriptor(prototype, name)?.value === 'function',
    );
  return names.every((name) => name in value && isMethod(name));
}

export function callMethod(value: Data, name: string): unknown {
  return (value[name] as () => unknown).call(value);
}

/**
 * Whether the language or the web platform defines this prototype. Theirs have a read-only
 * `toStringTag` or a native constructor; a user's class gets neither by ordinary syntax.
 */
export function isPlatformPrototype(prototype: object): boolean {
  if (getOwnPropertyDescriptor(prototype, toStringTag)?.writable === false) return true;
  const constructor: unknown = getOwnPropertyDescriptor(prototype, 'constructor')?.value;
  return (
    typeof constructor === 'function' &&
    /^function \w+\(\) \{ \[native code\]/.test(Function.prototype.toString.call(constructor))
  );
}

/** Whether a value is of the class of another. A test runs in a realm of its own, so the platform's classes are told by their tags. */
export function isOfClass(value: object, other: object): boolean {
  const prototype = prototypeOf(other);
  if (prototype === prototypeOf(value) || !prototype || isObjectPrototype(prototype)) return true;
  if (isPlatformPrototype(prototype)) return tagOf(value) === tagOf(other);
  return OBJECT_PROTOTYPE.isPrototypeOf.call(prototype, value);
}

/** The getters and enumerable properties that a value inherits from the user's classes. */
export function inheritedKeysOf(value: object): string[] {
  const keys = new Set<string>();
  for (const prototype of prototypesOf(value)) {
    if (isPlatformPrototype(prototype)) break;
    for (const key of getOwnPropertyNames(prototype)) {
      const property = getOwnPropertyDescriptor(prototype, key) ?? {};
      const isData = 'value' in property && typeof property.value !== 'function';
      if (property.get || (isData && property.enumerable)) keys.add(key);
    }
  }
  return [...keys];
}
