import { Misuse } from '../errors/misuse';
import { quote, shorten } from './print';
import type { IsKey, Key } from './trail';

/** `*` and `[*]`: every value or element. */
export const EVERY = Symbol('*');
/** `**`: any number of levels. */
export const ANY_DEPTH = Symbol('**');

export type Segment = Key | typeof EVERY | typeof ANY_DEPTH;

const NAME = /[^.[\]]+/y;
const BRACKETS = /\[(?:(\*)|(0|[1-9]\d{0,14})|("(?:[^"\\]|\\.)*"))\]/y;

/** A test that checks many rows names the same few paths for each. */
const parsed = new Map<string, readonly Segment[]>();
const MOST_REMEMBERED = 500;

/** Splits `a.b[0]["x.y"].*` into segments. A text that is itself a key is that one key. */
export function parsePath(text: string, isKey?: IsKey): readonly Segment[] {
  let segments = parsed.get(text);
  if (segments?.[0] === text) return segments;
  if (isKey?.(text)) return [text];
  if (!segments) {
    if (parsed.size === MOST_REMEMBERED) parsed.clear();
    parsed.set(text, (segments = split(text)));
  }
  return segments;
}

/** What a path has before its first dot or bracket. */
export const firstKeyOf = (text: string): string => text.replace(/[.[].*/s, '');

/** Takes a text for one key only where it could not be meant as a path, as `@odata.id` cannot with no `@odata`. */
export const unlessPath =
  (has: IsKey): IsKey =>
  (text) =>
    has(text) && !text.startsWith('*') && !has(firstKeyOf(text));

function split(text: string): Segment[] {
  const segments: Segment[] = [];
  let position = 0;
  const malformed = (expected: string): never => {
    const problem = `expected ${expected} at character ${position + 1}`;
    throw new Misuse(`path ${quote(shorten(text))} is malformed: ${problem}`);
  };

  do {
    if (text[position] === '[') {
      BRACKETS.lastIndex = position;
      segments.push(inBrackets(BRACKETS.exec(text)) ?? malformed('[0], [*] or ["key"]'));
      position = BRACKETS.lastIndex;
    } else {
      if (position > 0) position += text[position] === '.' ? 1 : malformed('"." or "["');
      NAME.lastIndex = position;
      const name = NAME.exec(text)?.[0] ?? malformed('a name');
      segments.push(name === '*' ? EVERY : name === '**' ? ANY_DEPTH : name);
      position = NAME.lastIndex;
    }
  } while (position < text.length);
  return segments;
}

function inBrackets(match: RegExpExecArray | null): Segment | undefined {
  const [, star, index, quoted] = match ?? [];
  if (star) return EVERY;
  if (index) return Number(index);
  try {
    return quoted && (JSON.parse(quoted) as string);
  } catch {
    return undefined;
  }
}
