import { isObject } from '../runtime/is-object';

export function messageOf(thrown: unknown): string | undefined {
  const message = isObject(thrown) && 'message' in thrown && thrown.message;
  return typeof message === 'string' ? message : undefined;
}

/** How V8 and JavaScriptCore word a read from `undefined` and the like. */
const ENGINE_MESSAGE =
  /^Cannot (?:read|set|destructure|convert|use 'in')|is not (?:a function|iterable|an object)|[Rr]educe of empty array/;

/** Whether code has tripped over a value. Any other error is one that it meant to throw. */
export function isCrash(thrown: unknown): boolean {
  return (
    (thrown as Partial<Error> | null | undefined)?.name === 'TypeError' &&
    ENGINE_MESSAGE.test(messageOf(thrown) ?? '')
  );
}
