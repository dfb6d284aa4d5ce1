import { type IsKey, type Key, type Trail, trailReducer } from './trail';

export type PathPrinter = (trail: Trail | undefined) => string;

const PLAIN_KEY = /^[\p{L}_$][\p{L}\p{M}\p{N}_$]*$/u;
/** Control characters, and every other that would print as a space or as nothing. */
const INVISIBLE = /(?! )[\p{Cc}\p{Cf}\p{Z}]/gu;
/** No real key is longer, and asking would flatten the shared text of every long path. */
const LONGEST_KEY = 1000;
const LONGEST_SHOWN = 160;

export function escapeInvisible(text: string): string {
  return text.replace(INVISIBLE, (character) =>
    character
      .split('')
      .map((unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`)
      .join(''),
  );
}

/** A JSON string in which every character can be seen. */
export function quote(text: string): string {
  return escapeInvisible(JSON.stringify(text));
}

/** Cuts the middle out of a long text. */
export function shorten(text: string): string {
  const kept = LONGEST_SHOWN / 2;
  return text.length > LONGEST_SHOWN ? `${text.slice(0, kept)}…${text.slice(-kept)}` : text;
}

export function appendKey(path: string, key: Key): string {
  if (typeof key === 'number') return `${path}[${key}]`;
  if (!PLAIN_KEY.test(key)) return `${path}[${quote(key)}]`;
  return path === '' ? key : `${path}.${key}`;
}

/** Prints trails so that they parse back: `a.b` becomes `["a"].b` where `'a.b'` is a key too. */
export function pathPrinter(isKey: IsKey): PathPrinter {
  const print = trailReducer('', (path, { key }) => appendKey(path, key));
  return (trail) => {
    const path = print(trail);
    const isAmbiguous = trail?.parent && path.length <= LONGEST_KEY && isKey(path);
    return isAmbiguous ? path.replace(/^[^.[]+/, (name) => `[${quote(name)}]`) : path;
  };
}

/** The path of all elements of a list, or of all values of a record. */
export function appendEvery(path: string, isList: boolean): string {
  return isList ? `${path}[*]` : `${path}${path && '.'}*`;
}
