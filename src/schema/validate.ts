import type { Key } from '../paths/trail';
import { isObject } from '../runtime/is-object';
import { prototypesOf } from '../values/prototypes';
import { Reader } from '../values/reader';
import { matchesPattern } from './match-pattern';
import type { Keywords, Parts, Schema } from './schema';
import { View, takesSort } from './view';

/**
 * Whether a value is valid, as `if` asks, and as `filled` asks of its own work. It leaves out
 * `format` and the `unevaluated` keywords.
 *
 * @param open The schemas that are being asked about this value, should one include itself.
 */
export function accepts(
  schema: Schema | undefined,
  view: View,
  open: readonly Schema[] = [],
): boolean {
  if (!schema || open.includes(schema)) return true;
  const holds = (other: Schema | undefined): boolean => accepts(other, view, [...open, schema]);
  const { all, unions, conditions, not } = schema;
  view.wasRead = true;
  if (view.sort === 'null' && schema.keywords.nullable === true) return true;
  return (
    acceptsItself(schema, view) &&
    acceptsChildren(schema, view) &&
    all.every(holds) &&
    unions.every(({ branches, isExclusive }) =>
      isExclusive && !schema.discriminator
        ? branches.filter(holds).length === 1
        : branches.some(holds),
    ) &&
    conditions.every(({ test, met, unmet }) => holds(holds(test) ? met : unmet)) &&
    !(not && !open.includes(not) && not !== schema && holds(not))
  );
}

/** The keywords that need no other schema. */
function acceptsItself(schema: Schema, view: View): boolean {
  const { keywords, values, required } = schema;
  const { value, sort } = view;
  if (!takesSort(schema, sort) || values?.every((each) => !isSame(each, value))) return false;

  const isWithin = (size: number, what: string): boolean =>
    !(size < Number(keywords[`min${what}`]) || size > Number(keywords[`max${what}`]));
  if (typeof value === 'string') {
    const { pattern, minLength, maxLength } = keywords;
    const isLimited = (minLength ?? maxLength) !== undefined;
    const fits = !isLimited || isWithin(Array.from(value).length, 'Length');
    return fits && (typeof pattern !== 'string' || matchesPattern(pattern, value));
  }
  if (sort === 'number' || sort === 'integer') return acceptsNumber(keywords, Number(value));
  if (sort === 'array') {
    const elements = view.keys.map((key) => view.at(key)?.value);
    const isRepeated = (each: unknown, index: number): boolean =>
      elements.findIndex((other) => isSame(each, other)) < index;
    return (
      isWithin(elements.length, 'Items') &&
      !(keywords.uniqueItems === true && elements.some(isRepeated))
    );
  }
  return (
    sort !== 'object' ||
    (required.every((key) => view.at(key)) && isWithin(view.keys.length, 'Properties'))
  );
}

/** The nearest bound on each side. Up to draft-04 and OpenAPI 3.0, "exclusive" is a flag. */
export function boundOf(
  keywords: Keywords,
  side: 'Minimum' | 'Maximum',
): { limit: number; isOpen: boolean }[] {
  const closed = keywords[side.toLowerCase()];
  const open = keywords[`exclusive${side}`];
  const isNumber = (value: unknown): boolean =>
    typeof value === 'number' || typeof value === 'bigint';
  return [
    ...(isNumber(closed) ? [{ limit: Number(closed), isOpen: open === true }] : []),
    ...(isNumber(open) ? [{ limit: Number(open), isOpen: true }] : []),
  ];
}

function acceptsNumber(keywords: Keywords, value: number): boolean {
  const { multipleOf } = keywords;
  return (
    boundOf(keywords, 'Minimum').every(({ limit, isOpen }) =>
      isOpen ? value > limit : value >= limit,
    ) &&
    boundOf(keywords, 'Maximum').every(({ limit, isOpen }) =>
      isOpen ? value < limit : value <= limit,
    ) &&
    (multipleOf === undefined || Number.isInteger(value / Number(multipleOf)))
  );
}

function acceptsChildren(schema: Schema, view: View): boolean {
  const { keywords, contains, propertyNames } = schema;
  if (view.sort !== 'object' && view.sort !== 'array') return true;
  const holdsAt = (inner: Schema, key: Key): boolean => {
    const child = view.at(key);
    return !child || accepts(inner, child);
  };
  if (!view.keys.every((key) => schema.at(key).every((inner) => holdsAt(inner, key)))) return false;
  if (view.sort === 'object') {
    return !propertyNames || view.keys.every((key) => accepts(propertyNames, view.of(key)));
  }

  const matches = contains ? view.keys.filter((key) => holdsAt(contains, key)).length : NaN;
  return !(matches < Number(keywords.minContains ?? 1) || matches > Number(keywords.maxContains));
}

function isSame(a: unknown, b: unknown): boolean {
  if (!isObject(a) || !isObject(b)) return a === b;
  const left = Object.entries(a);
  const right = new Map(Object.entries(b));
  if (!Array.isArray(a) && prototypesOf(a).length > 0) return a.valueOf() === b.valueOf();
  return left.length === right.size && left.every(([key, value]) => isSame(value, right.get(key)));
}

export function isValid(parts: Parts, value: unknown): boolean {
  const view = new View(value, new Reader());
  return parts.every((part) => accepts(part, view));
}
