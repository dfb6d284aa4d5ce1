// Tells code that has tripped over a value from code that refuses it. Each engine words its errors in
// its own way, but none goes through the global `TypeError` to make one, as `new TypeError()` does.
import { isObject } from '../runtime/is-object';
import { messageOf } from './message';
import { framesOf } from './stack';

/** The `RangeError` of an invalid date, in V8, JavaScriptCore and date-fns. Its class alone says too little. */
const INVALID_DATE = /^Invalid (?:time value|Date)$|^date value is not finite/;

/** Whether it is one of the errors that may be a crash. A subclass of `TypeError` is somebody's own. */
export function mayBeCrash(error: unknown): boolean {
  if (!isObject(error)) return false;
  const { name, code } = error as NodeJS.ErrnoException;
  if (name === 'RangeError') return INVALID_DATE.test(messageOf(error) ?? '');
  const isOfPlatform = String(code).startsWith('ERR_');
  return name === 'TypeError' && (isOfPlatform || error.constructor.name === name);
}

const madeByHand = new WeakSet<object>();
let original: TypeErrorConstructor;
let watchers = 0;

/** Notes each `TypeError` that code constructs, until the function that it returns is called. */
export function watchTypeErrors(): () => void {
  if (watchers++ === 0) {
    original = TypeError;
    const make = (
      target: TypeErrorConstructor,
      args: unknown[],
      subclass: object = target,
    ): object => {
      const error = Reflect.construct(target, args, subclass as typeof target) as object;
      madeByHand.add(error);
      return error;
    };
    const watched = new Proxy(original, {
      construct: make,
      apply: (target, _, args: unknown[]) => make(target, args),
    });
    Reflect.set(globalThis, 'TypeError', watched);
  }
  return () => {
    if (--watchers === 0) Reflect.set(globalThis, 'TypeError', original);
  };
}

/** @param error One that was thrown while `watchTypeErrors` was on. */
export function isCrash(error: unknown): boolean {
  // Parts of Node, such as `Headers`, are written in JavaScript and construct their errors too.
  const isOfNode = /^\s*at (?:.* \()?node:/.test(framesOf(error)[0] ?? '');
  return mayBeCrash(error) && (isOfNode || !madeByHand.has(error as object));
}
