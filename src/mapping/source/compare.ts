import { firstAtEachPath } from '../../paths/first-at-each';
import { EVERY } from '../../paths/parse';
import { ELEMENTS, type Path } from '../../paths/path';
import type { Key } from '../../paths/trail';
import { isObject } from '../../runtime/is-object';
import { types } from '../../runtime/node';
import { takesNull } from '../../schema/keywords';
import type { Schema } from '../../schema/schema';
import { CLASS, type ClassFacts } from '../../schema/type-facts';
import { backingFieldsOf } from '../../values/getters';
import {
  isObjectLiteral,
  isObjectPrototype,
  isOwnEnumerable,
  isPlatformPrototype,
  prototypeOf,
  tagOf,
} from '../../values/prototypes';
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
  readonly hasLostClass?: boolean;
}

export interface Comparison {
  readonly reader: Reader;
  /** The paths that are not compared. */
  readonly ignored: Selection;
  /** Whether to take `null` for absence, where the field's type allows both. */
  readonly isNullAbsence: boolean;
  /** Whether a relation that was not read is taken to be as it was, which saves copying it. */
  readonly trustsUnread?: boolean;
  /** Is told of each plain object that is compared with a plain object of the source. */
  readonly onPlain?: (actual: object, field: Field) => void;
}

interface Place {
  readonly path: Path;
  readonly field: Field | undefined;
  readonly ignored: Selection;
}

/** Compares as `toEqual` does, but single values by value, and an instance must be one of its class. */
export function mismatchesOf(
  expected: unknown,
  actual: unknown,
  root: Field,
  comparison: Comparison,
): Mismatch[] {
  const comparer = new Comparer(comparison);
  comparer.compare(expected, actual, { path: root.path, field: root, ignored: comparison.ignored });
  return firstAtEachPath(comparer.found);
}

const NO_RECORDS = new Set(['Array', 'Date', 'Map']);

const isNothing = (value: unknown): boolean => value === null || value === undefined;

/** An error's name and message are not among its keys. */
const headingOf = ({ name, message }: Partial<Error>): string => JSON.stringify([name, message]);

class Comparer {
  readonly found: Mismatch[] = [];
  /** The objects that are being compared. To meet one again is a cycle. */
  private readonly open = new Set<object>();

  constructor(private readonly comparison: Comparison) {}

  compare(expected: unknown, actual: unknown, place: Place): void {
    const { path, field, ignored } = place;
    if (Object.is(expected, actual) || ignored.isSelected || field?.isExtra) return;
    if (!isObject(expected) || !isObject(actual)) {
      const takesBoth =
        this.comparison.isNullAbsence && field?.isOptional && field.variants.some(takesNull);
      if (!(takesBoth && isNothing(expected) && isNothing(actual))) {
        this.found.push({ path, expected, actual });
      }
      return;
    }
    if (this.open.has(expected)) return;
    this.open.add(expected);
    const isSameSort = this.compareContents(expected, actual, place);
    this.open.delete(expected);
    if (!isSameSort) this.found.push({ path, expected, actual });
    else if (!isOfClass(actual, expected)) {
      this.found.push({ path, expected, actual, hasLostClass: true });
    }
  }

  /** @returns `false` if the two differ as wholes. */
  private compareContents(expected: object, actual: object, place: Place): boolean {
    const { reader, onPlain } = this.comparison;
    if (reader.hasNoClass(expected)) {
      if (onPlain && place.field && reader.hasNoClass(actual)) onPlain(actual, place.field);
      return this.compareProperties(expected, actual, place);
    }
    if (types.isTypedArray(expected)) {
      return types.isTypedArray(actual) && expected.join() === actual.join();
    }

    const [shape, other] = [reader.shapeOf(expected), reader.shapeOf(actual)];
    if (shape.form === 'record' && shape.data === expected) {
      return this.compareProperties(expected, actual, place);
    }
    if (!shape.keys) return fingerprintOf(expected, shape) === fingerprintOf(actual, other);
    if (other.form !== shape.form) return false;

    const [keys, otherKeys] = [[...shape.keys], [...other.keys]];
    if (
      keys.length !== otherKeys.length ||
      (shape.form !== 'list' && keys.some((key) => !otherKeys.includes(key)))
    ) {
      return false;
    }
    const isMember = (key: Key): boolean =>
      otherKeys.some((each) =>
        this.isEqual(shape.data[key], other.data[each], this.below(place, key, expected)),
      );
    // The order of a set means nothing.
    if (types.isSet(expected) && keys.every(isMember)) return true;
    for (const key of keys) {
      this.compare(shape.data[key], other.data[key], this.below(place, key, expected));
    }
    return true;
  }

  private compareProperties(expected: object, actual: object, place: Place): boolean {
    if (NO_RECORDS.has(tagOf(actual))) return false;
    // The copy of an error has its class and its properties, but not its tag.
    const isError = tagOf(expected) === 'Error' || tagOf(actual) === 'Error';
    if (isError && headingOf(expected) !== headingOf(actual)) return false;
    const own = Object.keys(expected);
    // An instance with `#private` fields shows what it holds through its getters alone.
    const keys = own.length > 0 ? own : [...this.comparison.reader.keysOf(expected)];
    const compareAt = (key: Key): void => {
      const isTrusted = this.comparison.trustsUnread && place.field?.children.get(key)?.isUnread;
      if (isTrusted && key in actual) return;
      const a = (expected as Data)[key];
      const b = (actual as Data)[key];
      // A method is no data, and nor is one that was added. A function in place of a value is a fault.
      if (Object.is(a, b) || typeof (a === undefined ? b : a) === 'function') return;
      this.compare(a, b, this.below(place, key, expected));
    };
    keys.forEach(compareAt);
    Object.keys(actual).forEach((key, at) => {
      const isNew = key !== own[at] && !isOwnEnumerable(expected, key);
      // A plain object that stood for an instance has none of its hidden fields.
      if (isNew && !isHidden(key, place.field, expected)) compareAt(key);
    });
    return true;
  }

  private isEqual(expected: unknown, actual: unknown, place: Place): boolean {
    const comparer = new Comparer(this.comparison);
    comparer.compare(expected, actual, place);
    return comparer.found.length === 0;
  }

  private below({ path, field, ignored }: Place, key: Key, holder: object): Place {
    const child = field?.children.get(key) ?? field?.children.get(EVERY);
    return {
      path: child?.path ?? path.below(typeof key === 'number' ? ELEMENTS : key),
      field: child,
      ignored: ignored.below(key, backingFieldsOf(holder)),
    };
  }
}

function isHidden(key: string, field: Field | undefined, expected: object): boolean {
  const has = ({ keywords }: Schema): boolean =>
    key in ((keywords[CLASS] as ClassFacts | undefined)?.hidden?.properties ?? {});
  return isObjectLiteral(expected) && field?.taken.flat().some(has) === true;
}

/** A test runs in a realm of its own, so the platform's classes are told by their tags. */
function isOfClass(actual: object, expected: object): boolean {
  const prototype = prototypeOf(expected);
  if (prototype === prototypeOf(actual) || !prototype || isObjectPrototype(prototype)) return true;
  if (isPlatformPrototype(prototype)) return tagOf(actual) === tagOf(expected);
  return Object.prototype.isPrototypeOf.call(prototype, actual);
}
