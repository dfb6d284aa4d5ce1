import type { Kind } from '../../types/options';
import { isObject } from '../runtime/is-object';
import { isObjectLiteral } from '../values/prototypes';
import { isPromiseLike } from '../values/received';
import type { Shape } from '../values/shape';
import { ZERO_NUMERAL } from '../values/single-values';
import { isEarly1970, isEarly1970Text } from './dates';

/** One quick pass, which nearly all text gets no further than. */
const SUSPECT =
  /undefined|null|NaN|\[object |[Ii][Nn][Vv][Aa][Ll][Ii][Dd] |1970|^[+-]?[0.]+(?:$|[eE])|^\/Date/;
const LOST_WORD = /(?<![\p{L}\p{N}_])(?:undefined|null|NaN)(?![\p{L}\p{N}_])|\[object \w+\]/u;
const INVALID_DATE = /\binvalid date(?:time)?\b/i;
/** Phrases in which the word is meant. */
const MEANT = /\/dev\/null\b|\b[Nn]on-null\b/g;

const { ownKeys } = Reflect;

/** Whether a lost value was printed into this text. */
function hasLostValue(text: string): boolean {
  return LOST_WORD.test(proseOf(text).replace(MEANT, '')) || INVALID_DATE.test(text);
}

/** A JSON document in a string may say `null` outside its own strings. */
function proseOf(text: string): string {
  if (!/^\s*[[{]/.test(text)) return text;
  try {
    JSON.parse(text);
  } catch {
    return text;
  }
  return text.match(/"(?:[^"\\]+|\\.)*"/g)?.join() ?? '';
}

export function disguiseOfText(text: string): Kind | undefined {
  if (!SUSPECT.test(text)) return undefined;
  if (hasLostValue(text)) return 'missing';
  if (ZERO_NUMERAL.test(text)) return 'zero';
  return isEarly1970Text(text) ? 'zero-date' : undefined;
}

/**
 * The kind of default that a value hides, though the usual rules call it set.
 * @param shape Not needed for a plain object.
 */
export function disguiseOf(value: unknown, shape: Shape | undefined): Kind | undefined {
  if (shape?.form === 'primitive') {
    return typeof shape.value === 'string' ? disguiseOfText(shape.value) : undefined;
  }
  if (shape?.form === 'instant') return isEarly1970(shape.time) ? 'zero-date' : undefined;
  if (shape?.form === 'list' || !isObject(value)) return undefined;
  if (isPromiseLike(value)) return 'missing';
  // A shape has the keys at hand, which saves listing those of a wide object again.
  const hasKeys = Array.isArray(shape?.keys) && shape.keys.length > 0;
  return !hasKeys && isBare(value) ? 'empty' : undefined;
}

/** `{}`. An instance with no fields may have private ones. */
function isBare(value: object): boolean {
  for (const _ in value) return false;
  return isObjectLiteral(value) && ownKeys(value).length === 0;
}
