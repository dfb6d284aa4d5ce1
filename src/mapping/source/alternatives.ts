// Other values in the format of a given one, so that a mapper can make as much sense of them.
import { DAY } from '../../fixtures/text-formats';
import { types } from '../../runtime/node';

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

/** A time that is smaller than this counts seconds, and not milliseconds. */
export const isInSeconds = (time: number): boolean => time < 1e11;

export const isIsoDate = (text: string): boolean => ISO_DATE.test(text);

/** Whether it is a `Date`, a time as text, or a number that looks like one. */
export function holdsTime(value: unknown): boolean {
  if (typeof value === 'number') return isTimeLike(value);
  return typeof value === 'string' ? isIsoDate(value) : types.isDate(value);
}

/** How large a number or a numeral is, or how late a time. */
export function amountOf(value: unknown): number | undefined {
  if (typeof value === 'string') {
    if (isIsoDate(value)) return Date.parse(value);
    return NUMERAL.test(value) ? Number(value) : undefined;
  }
  const isAmount = typeof value === 'number' || typeof value === 'bigint' || types.isDate(value);
  return isAmount ? Number(value) : undefined;
}

/** A value of the same form that has this amount. */
export function withAmount(like: unknown, amount: number): unknown {
  if (types.isDate(like)) return new Date(amount);
  if (typeof like === 'bigint') return BigInt(Math.round(amount));
  if (typeof like !== 'string') return amount;
  return isIsoDate(like) ? timeAsText(new Date(amount).toISOString(), like, true)[0] : `${amount}`;
}

type NumberEdit = (value: number, serial: number) => number;

function otherNumbers(sample: number, isUnused: boolean): NumberEdit[] {
  if (isTimeLike(sample)) {
    const unit = isInSeconds(sample) ? 1000 : 1;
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

/** The character after each, in a hex id and in other text. */
const NEXT_IN_HEX = '01234567890abcdefaABCDEFA';
const NEXT_IN_TEXT = '01234567890abcdefghijklmnopqrstuvwxyzaABCDEFGHIJKLMNOPQRSTUVWXYZA';

/** Replaces each letter and digit with the next. A hex id, a UUID and a URL stay what they are. */
function shifted(text: string): string {
  const order = IS_HEX.test(text) ? NEXT_IN_HEX : NEXT_IN_TEXT;
  const start = SCHEME.exec(text)?.[0].length ?? 0;
  const kept = UUID.test(text) ? UUID_MARKS : [];
  let result = text.slice(0, start);
  for (const character of text.slice(start)) {
    const at = order.indexOf(character);
    if (kept.includes(result.length) || (at < 0 && !/\p{L}/u.test(character))) result += character;
    else if (at >= 0) result += order.charAt(at + 1);
    else result += character.toLowerCase() === character ? 'x' : 'X';
  }
  return result;
}

/** Shows truncating, splitting at any common separator, and sorting, since elements come in reverse. */
const longText = (_: string, serial: number): string =>
  `${String.fromCharCode(90 - (serial % 26))}ed Quux, b@c.example/d-e_f:g; `.repeat(10).trim();

/** Moves the day and the hour of an ISO date, and keeps the rest of its spelling. */
function shiftedTime(text: string, shift: (time: number) => number): string {
  return text.replace(ISO_DATE, (_, day: string, separator?: string, hour?: string) => {
    const moved = new Date(shift(Date.parse(`${day}T${hour ?? '00'}:00Z`) || 0)).toISOString();
    return moved.slice(0, 10) + (separator ? separator + moved.slice(11, 14) : '');
  });
}

function otherTexts(sample: string, isGiven: boolean): Alternatives {
  if (ISO_DATE.test(sample)) return TIME_SHIFTS.map((shift) => (text) => shiftedTime(text, shift));
  if (NUMERAL.test(sample)) {
    const decimals = Math.min(sample.split('.')[1]?.length ?? 0, 20);
    const edits = otherNumbers(Number(sample), false);
    return edits.map((next) => (text, at) => (next(Number(text), at) || 1).toFixed(decimals));
  }
  const isWord = !/^[\da-f-]{8,}$|:\/\/|@|=$/i.test(sample);
  const first = (text: string): string => shifted(text) + (isWord ? 'q' : '');
  const numeral = (_: string, serial: number): string => String(2999 - (serial % 999));
  return [first, longText, () => '', ...(isGiven ? [] : [numeral])];
}

/** @param isGiven Whether the format is to be kept: a word does not become a numeral. */
export function alternativesTo(sample: unknown, isGiven: boolean, isUnused = false): Alternatives {
  if (typeof sample === 'string') return otherTexts(sample, isGiven);
  if (typeof sample === 'number') return otherNumbers(sample, isUnused);
  return (typeof sample === 'bigint' ? otherNumbers(Number(sample), isUnused) : []).map(
    (next) => (value, serial) => BigInt(Math.round(next(Number(value), serial))),
  );
}

const SHAPES = [ISO_DATE, NUMERAL, UUID, IS_HEX, /:\/\//, /@/];

/** Equal for two texts that both look like a date, a number, an id, a URL or an address. For other text, none. */
export const formatOf = (text: string): RegExp | undefined =>
  SHAPES.find((shape) => shape.test(text));

/** A time in the form of a text that holds one, or in the place of a word that we made up. */
export function timeAsText(iso: string, like: string, isGiven: boolean): string[] {
  if (ISO_DATE.test(like)) return [like.length > 10 ? iso : iso.slice(0, 10)];
  return isGiven || formatOf(like) ? [] : [iso];
}
