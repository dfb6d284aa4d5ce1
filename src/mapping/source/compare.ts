import { firstAtEachPath } from '../../paths/first-at-each';
import { EVERY } from '../../paths/parse';
import { ELEMENTS, type Path } from '../../paths/path';
import type { Key } from '../../paths/trail';
import { isObject } from '../../runtime/is-object';
import { types } from '../../runtime/node';
import { takesNull } from '../../schema/keywords';
import { hiddenFieldsOf } from '../../schema/type-facts';
import { backingFieldsOf } from '../../values/getters';
import { isObjectLiteral, isOfClass, isOwnEnumerable, tagOf } from '../../values/prototypes';
import type { Reader } from '../../values/reader';
import type { Data } from '../../values/shape';
import { fingerprintOf } from '../result/fingerprint';
import type { Field } from './field';
import type { Selection } from './selection';

/** A place at which a value is not what a source has. */
export interface Mismatch {
  readonly path: Path;
  readonly expected: unknown;
  readonly actual: unknown;
  /** What it holds may be right, but it is no instance of the same class. */
  readonly hasLostClass: boolean;
  /** It is the very object that the source has, where a copy was due. */
  readonly isShared?: boolean;
}

export interface Comparison {
  readonly root: Field;
  readonly reader: Reader;
  /** The paths that are not compared. */
  readonly ignored: Selection;
  /** In a round trip, `null` is as good as absence where the type allows both, and an unread relation has been lost. */
  readonly isRoundTrip: boolean;
  /** Is told of each plain object that comes back for a plain object. */
  readonly onPlain?: (actual: object, field: Field) => void;
}

type ComparedPlace = Readonly<{ path: Path; field: Field | undefined; ignored: Selection }>;

const NO_RECORDS = new Set(['Array', 'Date', 'Map']);

/** An error's name and message are not among its keys. */
const headingOf = ({ name, message }: Partial<Error>): string => JSON.stringify([name, message]);

/** Compares as `toEqual` does, but single values by value, and an instance must be one of its class. */
export function mismatchesOf(source: unknown, other: unknown, how: Comparison): Mismatch[] {
  const { root, reader, isRoundTrip, onPlain } = how;
  /** The objects that are being compared. To meet one again is a cycle. */
  const open = new Set<unknown>();

  function compare(expected: unknown, actual: unknown, place: ComparedPlace): Mismatch[] {
    const { path, field, ignored } = place;
    if (Object.is(expected, actual) || open.has(expected)) return [];
    if (ignored.isSelected || field?.isExtra) return [];
    const whole = { path, expected, actual, hasLostClass: false };
    if (!isObject(expected) || !isObject(actual)) {
      const takesBoth = isRoundTrip && field?.isOptional && field.variants.some(takesNull);
      return takesBoth && (expected ?? actual ?? null) === null ? [] : [whole];
    }
    open.add(expected);
    const inner = compareContents(expected, actual, place);
    open.delete(expected);
    if (!inner) return [whole];
    return isOfClass(actual, expected) ? inner : [...inner, { ...whole, hasLostClass: true }];
  }

  /** @returns `false` if the two differ as wholes. */
  function compareContents(
    expected: object,
    actual: object,
    place: ComparedPlace,
  ): Mismatch[] | false {
    if (reader.hasNoClass(expected)) {
      if (place.field && reader.hasNoClass(actual)) onPlain?.(actual, place.field);
      return compareProperties(expected, actual, place);
    }
    if (types.isTypedArray(expected)) {
      return types.isTypedArray(actual) && expected.join() === actual.join() && [];
    }
    const a = reader.shapeOf(expected);
    const b = reader.shapeOf(actual);
    const isRecord = a.form === 'record' && a.data === expected;
    if (isRecord) return compareProperties(expected, actual, place);
    if (!a.keys) return fingerprintOf(expected, a) === fingerprintOf(actual, b) && [];
    if (a.form !== b.form) return false;

    const keys = [...a.keys];
    const others = [...b.keys];
    const hasSameKeys = a.form === 'list' || keys.every((key) => others.includes(key));
    if (keys.length !== others.length || !hasSameKeys) return false;
    const compareAt = (key: Key, otherKey = key): Mismatch[] =>
      compare(a.data[key], b.data[otherKey], below(place, key, expected));
    // The order of a set means nothing.
    const isMember = (key: Key): boolean => others.some((at) => compareAt(key, at).length === 0);
    return types.isSet(expected) && keys.every(isMember) ? [] : keys.flatMap((at) => compareAt(at));
  }

  function compareProperties(
    expected: object,
    actual: object,
    place: ComparedPlace,
  ): Mismatch[] | false {
    // The copy of an error has its class and its properties, but not its tag.
    const isError = tagOf(expected) === 'Error' || tagOf(actual) === 'Error';
    if (isError && headingOf(expected) !== headingOf(actual)) return false;
    if (NO_RECORDS.has(tagOf(actual))) return false;
    const own = Object.keys(expected);
    const found: Mismatch[] = [];
    // A plain object that stood for an instance has none of its hidden fields.
    const isHidden = (key: string): unknown =>
      isObjectLiteral(expected) && hiddenFieldsOf(place.field?.taken.flat() ?? []).includes(key);
    const isAdded = (key: string): boolean => !isOwnEnumerable(expected, key) && !isHidden(key);
    const added = Object.keys(actual).filter((key, at) => key !== own[at] && isAdded(key));
    // An instance with `#private` fields shows what it holds through its getters alone.
    for (const key of [...(own.length > 0 ? own : reader.keysOf(expected)), ...added]) {
      if (!isRoundTrip && place.field?.children.get(key)?.isUnread && key in actual) continue;
      const a = (expected as Data)[key];
      const b = (actual as Data)[key];
      // A method is no data, and nor is one that was added. A function in place of a value is a fault.
      if (Object.is(a, b) || typeof (a === undefined ? b : a) === 'function') continue;
      found.push(...compare(a, b, below(place, key, expected)));
    }
    return found;
  }

  return firstAtEachPath(compare(source, other, { ...how, path: root.path, field: root }));
}

function below({ path, field, ignored }: ComparedPlace, key: Key, holder: object): ComparedPlace {
  const child = field?.children.get(key) ?? field?.children.get(EVERY);
  const inner = child?.path ?? path.below(typeof key === 'number' ? ELEMENTS : key);
  return { path: inner, field: child, ignored: ignored.below(key, backingFieldsOf(holder)) };
}
