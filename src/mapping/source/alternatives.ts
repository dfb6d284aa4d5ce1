// Other values in the format of a given one, so that a mapper can make as much sense of them.
import { DAY } from '../../fixtures/text-formats';

/** Each turns a value into another. The first is nearly always enough to change a result. */
export type Alternatives = readonly ((value: never, serial: number) => unknown)[];

const HOUR = 3_600_000;
const ISO_DATE = /^(\d{4}-\d\d-\d\d)(?:([T ])(\d\d):)?/;
/** More digits than this make an id, which a number could not hold. */
const NUMERAL = /^-?\d{1,20}(?:\.\d+)?$/;

/** A time whose year, month, day, hour and minute all differ; a far future; a past that sorts in reverse. */
export const TIME_SHIFTS = [
  (time: number): number => time + 400 * DAY + 3 * HOUR + 7 * 60_000,
  (time: number): number => time + 30_000 * DAY,
  (time: number): number => Date.UTC(1990, 0) - Math.round(time / 10 / HOUR) * HOUR,
];

/** Most likely seconds or milliseconds since 1970, which must stay a plausible date. */
export const isTimeLike = (value: number): boolean => value >= 1e8 && value < 1e14;

function otherNumbers(
  sample: number,
  isUnused: boolean,
): readonly ((value: number, serial: number) => number)[] {
  if (isTimeLike(sample)) {
    const unit = sample < 1e11 ? 1000 : 1;
    return TIME_SHIFTS.map((shift) => (value) => shift(value * unit) / unit);
  }
  return [
    (value) => Math.round(value) * 37 + 1001,
    (_, serial) => serial + 1,
    (value) => -value || -1,
    // Huge only if it is unused so far: `Array(count)` must not fill the memory.
    (_, serial) => (isUnused ? 1_700_000_000_000 : 100_003) - serial,
  ];
}

const IS_HEX = /^[\da-f-]{8,}$/i;
const SCHEME = /^[a-z]+:\/\//i;
const UUID = /^\w{8}-\w{4}-\w{4}-\w/;
/** Where a UUID has its version and its variant. */
const UUID_MARKS = [14, 19];

const ENDS: Readonly<Record<string, string>> = { 9: '0', z: 'a', Z: 'A' };
const HEX_ENDS: Readonly<Record<string, string>> = { ...ENDS, f: 'a', F: 'A' };

/** Replaces each letter and digit with the next. A hex id, a UUID and a URL stay what they are. */
function shifted(text: string): string {
  const ends = IS_HEX.test(text) ? HEX_ENDS : ENDS;
  const start = SCHEME.exec(text)?.[0].length ?? 0;
  const kept = UUID.test(text) ? UUID_MARKS : [];
  let result = '';
  for (const character of text) {
    const isKept = result.length < start || kept.includes(result.length);
    result += isKept ? character : (ends[character] ?? nextAfter(character));
  }
  return result;
}

function nextAfter(character: string): string {
  const code = character.charCodeAt(0);
  const isAlphanumeric = (code >= 48 && code <= 57) || ((code | 32) >= 97 && (code | 32) <= 122);
  if (isAlphanumeric) return String.fromCharCode(code + 1);
  if (code < 128 || !/\p{L}/u.test(character)) return character;
  return character.toLowerCase() === character ? 'x' : 'X';
}

/** Shows truncating, splitting at any common separator, and sorting, since elements come in reverse. */
const longText = (_: string, serial: number): string =>
  `${String.fromCharCode(90 - (serial % 26))}ed Quux, b@c.example/d-e_f:g; `.repeat(10).trim();

function otherTexts(sample: string, isGiven: boolean): Alternatives {
  if (ISO_DATE.test(sample)) {
    return TIME_SHIFTS.map(
      (shift) => (text: string) =>
        text.replace(ISO_DATE, (_, day: string, separator = '', hour = '00') => {
          const moved = new Date(
            shift(Date.parse(`${day}T${String(hour)}:00Z`) || 0),
          ).toISOString();
          return separator
            ? `${moved.slice(0, 10)}${String(separator)}${moved.slice(11, 14)}`
            : moved.slice(0, 10);
        }),
    );
  }
  if (NUMERAL.test(sample)) {
    const decimals = sample.split('.')[1]?.length ?? 0;
    return otherNumbers(Number(sample), false).map(
      (next) => (text: string, serial: number) =>
        (next(Number(text), serial) || 1).toFixed(Math.min(decimals, 20)),
    );
  }
  const isWord = !/^[\da-f-]{8,}$|:\/\/|@|=$/i.test(sample);
  const first = (text: string): string => shifted(text) + (isWord ? 'q' : '');
  const numeral = (_: string, serial: number): string => String(2999 - (serial % 999));
  return [first, longText, () => '', ...(isGiven ? [] : [numeral])];
}

/**
 * @param isGiven Whether the format is to be kept: a word does not become a numeral.
 * @param isUnused Whether no change to the field has shown in a result.
 */
export function primitiveAlternatives(
  sample: unknown,
  isGiven: boolean,
  isUnused = false,
): Alternatives {
  if (typeof sample === 'string') return otherTexts(sample, isGiven);
  if (typeof sample === 'number') return otherNumbers(sample, isUnused);
  if (typeof sample === 'bigint') {
    return otherNumbers(Number(sample), isUnused).map(
      (next) => (value: bigint, serial: number) => BigInt(Math.round(next(Number(value), serial))),
    );
  }
  return [];
}

const SHAPES = [ISO_DATE, NUMERAL, UUID, IS_HEX, /:\/\//, /@/];

/** Equal for two texts that both look like a date, a number, an id, a URL or an address. For other text, none. */
export const formatOf = (text: string): RegExp | undefined =>
  SHAPES.find((shape) => shape.test(text));

/** A time in the form of a text that holds one: with or without the time of day. */
export function timeAsText(time: number, like: string): string | undefined {
  const full = new Date(time).toISOString();
  if (ISO_DATE.test(like)) return like.length > 10 ? full : full.slice(0, 10);
  return formatOf(like) ? undefined : full;
}
