// Other values in the format of a given one, so that a mapper can make as much sense of them.
import { attempt } from '../errors/attempt';
import { isObject } from '../runtime/is-object';
import { Reader } from '../values/reader';

/** Each gives another value for any element of a field. The first differs from it in most ways. */
type Ladder = readonly ((value: never, serial: number) => unknown)[];

const DAY = 86_400_000;
const HOUR = 3_600_000;
const ISO_DATE = /^(\d{4}-\d\d-\d\d)(?:([T ])(\d\d):)?/;
const NUMERAL = /^-?\d+(?:\.\d+)?$/;

/** Later in each unit, far in the future, and in the past in reverse order. */
const TIMES = [
  (time: number): number => time + 400 * DAY + 3 * HOUR + 7 * 60_000,
  (time: number): number => time + 30_000 * DAY,
  (time: number): number => Date.UTC(1990, 0) - Math.round(time / 10 / HOUR) * HOUR,
];

/** A number of this size is most likely a time, and one of another size would be in another unit. */
const isTimeLike = (value: number): boolean => value >= 1e8 && value < 1e14;

function numbers(
  sample: number,
  isUnused: boolean,
): readonly ((value: number, serial: number) => number)[] {
  if (isTimeLike(sample)) {
    const unit = sample < 1e11 ? 1000 : 1;
    return TIMES.map((shift) => (value) => shift(value * unit) / unit);
  }
  return [
    (value) => Math.round(value) * 37 + 1001,
    (_, serial) => serial + 1,
    (value) => -value || -1,
    // A number that the mapper does use may be a count of something to make.
    (_, serial) => (isUnused ? 1_700_000_000_000 : 100_003) - serial,
  ];
}

/** Moves each letter and digit on, within the hexadecimal ones if that is all it has. */
function shifted(text: string): string {
  const isHex = /^[\da-f-]{8,}$/i.test(text);
  const alphabets = ['1234567890', ...(isHex ? ['abcdef'] : ['abcdefghijklmnopqrstuvwxyz'])];
  const next = (character: string): string => {
    const lower = character.toLowerCase();
    const alphabet = alphabets.find((each) => each.includes(lower)) ?? `${lower}x`;
    const moved = alphabet.charAt((alphabet.indexOf(lower) + 1) % alphabet.length);
    return lower === character ? moved : moved.toUpperCase();
  };
  // A URL keeps its scheme, and a UUID its version and variant.
  const kept = /^[a-z]+:\/\/|(?<=^\w{8}-\w{4}-)\w|(?<=^\w{8}-\w{4}-\w{4}-)\w/;
  return text.replace(
    new RegExp(`(${kept.source})|[\\p{L}\\d]`, 'giu'),
    (match, keep?: string) => keep ?? next(match),
  );
}

/** Long, in reverse order, and with all that text is commonly split at. */
const rich = (_: string, serial: number): string =>
  `${String.fromCharCode(90 - (serial % 26))}ed Quux, b@c.example/d-e_f:g; `.repeat(10).trim();

function texts(sample: string, isGiven: boolean): Ladder {
  if (ISO_DATE.test(sample)) {
    return TIMES.map(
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
    return numbers(Number(sample), false).map(
      (next) => (text: string, serial: number) =>
        (next(Number(text), serial) || 1).toFixed(Math.min(decimals, 20)),
    );
  }
  const isWord = !/^[\da-f-]{8,}$|:\/\/|@/i.test(sample);
  const first = (text: string): string => shifted(text) + (isWord ? 'q' : '');
  const numeral = (_: string, serial: number): string => String(2999 - (serial % 999));
  return [first, rich, () => '', ...(isGiven ? [] : [numeral])];
}

type Maker = (value: Record<string, (...args: unknown[]) => unknown>) => unknown;

/** How libraries make another of their single values: from its text, or by adding to a date. */
const MAKERS: readonly Maker[] = [
  (value) => (value.clone?.() as typeof value).add?.(400, 'day'),
  (value) => value.plus?.({ days: 400 }),
  (value) => {
    const text = String(value.toJSON?.());
    const [other] = texts(text, true) as readonly ((text: string, serial: number) => string)[];
    return Reflect.construct(value.constructor, [other?.(text, 0)]) as unknown;
  },
];

function objects(sample: object): Ladder {
  const tag = Object.prototype.toString.call(sample);
  if (tag === '[object Date]') {
    return TIMES.map((shift) => (date: Date) => new Date(shift(date.getTime() || 0)));
  }
  if (tag === '[object Uint8Array]') return [(bytes: Uint8Array) => bytes.map((byte) => byte + 1)];

  const { form } = new Reader().shapeOf(sample);
  const isSingle = form === 'instant' || form === 'primitive';
  const differs = (other: unknown): boolean =>
    isObject(other) && JSON.stringify(other) !== JSON.stringify(sample);
  const maker = isSingle
    ? MAKERS.find((make) => attempt(() => differs(make(sample as Parameters<Maker>[0]))))
    : undefined;
  // With no way to make another, its absence still shows whether the mapper reads it.
  return [maker ?? (() => undefined)];
}

/**
 * @param isGiven The user gave it, so it keeps to what it is: a word does not become a numeral.
 * @param isUnused No change to it has shown in the result so far.
 */
export function ladderFor(sample: unknown, isGiven: boolean, isUnused: boolean): Ladder {
  if (typeof sample === 'string') return texts(sample, isGiven);
  if (typeof sample === 'number') return numbers(sample, isUnused);
  if (typeof sample === 'bigint') {
    return numbers(Number(sample), isUnused).map(
      (next) => (value: bigint, serial: number) => BigInt(Math.round(next(Number(value), serial))),
    );
  }
  return isObject(sample) ? objects(sample) : [];
}
