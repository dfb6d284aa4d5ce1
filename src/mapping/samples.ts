import { kindOf } from '../defaults/rules';
import { URL } from '../runtime/node';
import type { Parts } from '../schema/schema';
import { accepts, boundOf } from '../schema/validate';
import { View } from '../schema/view';
import { Reader } from '../values/reader';
import { FORMATS, slugOf, textsFor, timeOf } from './texts';
import { membersOf, typeOf } from './ways';

/** Numbers start past the constants that code is full of, and leave something when cents become units. */
const FIRST_NUMBER = 100;

export function isValid(parts: Parts, value: unknown): boolean {
  const view = new View(value, new Reader());
  return parts.every((part) => accepts(part, view));
}

export function isSet(value: unknown): boolean {
  return !kindOf({ disguised: true }, value, new Reader().shapeOf(value));
}

/** Makes single values that fit a schema, each unlike all that it has made before. */
export class Samples {
  private readonly serials = new Map<string, number>();

  /**
   * @param used Values that must not be made. Those that are made are added.
   * @param offset Added to each serial number, for values unlike those of another `Samples`.
   */
  constructor(
    private readonly used: Set<unknown>,
    private readonly offset = 0,
  ) {}

  /**
   * @param nth Which member of an enum to take, where the elements of a list must differ.
   * @returns `undefined` if nothing that it can make fits.
   */
  next(parts: Parts, path: string, nth = 0): unknown {
    const type = typeOf(parts);
    const members = membersOf(parts) ?? { boolean: [true, false], null: [null] }[type];
    if (members) {
      const valid = members.filter((member) =>
        isValid(parts, typeof member === 'bigint' ? Number(member) : member),
      );
      const setFirst = [...valid.filter(isSet), ...valid.filter((member) => !isSet(member))];
      return setFirst[nth % setFirst.length];
    }

    const family = type === 'Date' ? 'string' : /^(?:integer|bigint)$/.test(type) ? 'number' : type;
    const serial = (this.serials.get(family) ?? this.offset) + 1;
    this.serials.set(family, serial);

    // A repeat, and after that a default, will do only where the schema leaves nothing else.
    const fallbacks: unknown[] = [];
    for (const value of this.candidates(type, parts, path, serial)) {
      if (!isValid(parts, value)) continue;
      const key = type === 'Date' || type === 'bigint' ? Number(value) : value;
      if (isSet(value) && !this.used.has(key)) {
        this.used.add(key);
        return value;
      }
      fallbacks.push(value);
    }
    return fallbacks.find(isSet) ?? fallbacks[0];
  }

  private *candidates(type: string, parts: Parts, path: string, serial: number): Generator {
    const tries = this.used.size + 20;
    if (type === 'string') yield* textsFor(parts, path, serial);
    else if (type === 'number' || type === 'integer') {
      yield* numbersFor(parts, FIRST_NUMBER + serial, tries);
    } else if (type === 'bigint') {
      for (const number of numbersFor(parts, FIRST_NUMBER + serial, tries)) {
        if (Number.isInteger(number)) yield BigInt(number);
      }
    } else if (type === 'Date') {
      const [low, high] = rangeOf(parts);
      for (const time of numbersFor(parts, timeOf(serial), tries, 86_400_000)) {
        if (time > low && time < high) yield new Date(time);
      }
    } else if (type === 'Buffer') yield Buffer.from(slugOf(path));
    else if (type === 'Uint8Array') yield Uint8Array.from(Buffer.from(slugOf(path)));
    else if (type === 'URL') yield new URL(FORMATS.uri(serial, slugOf(path)));
  }
}

function rangeOf(parts: Parts): [number, number] {
  const limits = (side: 'Minimum' | 'Maximum'): number[] =>
    parts.flatMap(({ keywords }) => boundOf(keywords, side).map(({ limit }) => limit));
  return [Math.max(-Infinity, ...limits('Minimum')), Math.min(Infinity, ...limits('Maximum'))];
}

/** The wanted number, then whole steps from the nearest bound, then ever finer parts of the range. */
function* numbersFor(parts: Parts, wanted: number, tries: number, unit = 1): Generator<number> {
  const [low, high] = rangeOf(parts);
  const factors = parts
    .map(({ keywords }) => Number(keywords.multipleOf))
    .filter((factor) => factor > 0);
  const step = factors.length > 0 ? [...new Set(factors)].reduce((a, b) => a * b) : unit;
  const start = Math.min(Math.max(wanted, low), high);
  if (factors.length === 0 && start === wanted) yield wanted;

  const first = Math.round(start / step);
  // Rounding keeps `3 * 0.1` readable, but a validator may want the product as it is.
  for (let distance = 0; distance < tries * 2; distance++) {
    for (const number of [(first + distance) * step, (first - distance - 1) * step]) {
      if (number >= low && number <= high) yield* [Number(number.toPrecision(15)), number];
    }
  }
  for (let slices = 2; slices < tries * 4 && Number.isFinite(high - low); slices *= 2) {
    for (let slice = 1; slice < slices; slice += 2) yield low + ((high - low) * slice) / slices;
  }
}
