import { Misuse } from '../errors/misuse';
import { appendKey } from '../paths/print';
import { didYouMean } from '../paths/spelling';
import type { Key } from '../paths/trail';
import { isObject } from '../runtime/is-object';
import { type Parts, namesOf, schemasAt } from '../schema/schema';
import { wrongNestedTags, wrongTypes } from '../schema/unions/conflicts';
import { fittest } from '../schema/unions/fit';
import { View } from '../schema/view';
import { isObjectLiteral } from '../values/prototypes';
import { Reader } from '../values/reader';
import { membersOf, typeOf, waysThrough } from './ways';

/** A plain object or an array is filled out. Any other override is taken as it is. */
function typeToFillOut(override: unknown): string | undefined {
  if (Array.isArray(override)) return 'array';
  return isObjectLiteral(override) ? 'object' : undefined;
}

export function overrideAt(overrides: unknown, key: Key): unknown {
  return isObject(overrides) && Object.hasOwn(overrides, key)
    ? Reflect.get(overrides, key)
    : undefined;
}

/** All that the overrides hold, and each date's time. */
export function valuesIn(overrides: unknown): Set<unknown> {
  const values = new Set([overrides]);
  for (const value of values) {
    const shape = new Reader().shapeOf(value);
    if (shape.form === 'instant') values.add(shape.time);
    for (const inner of typeToFillOut(value) ? Object.values(value as object) : []) {
      values.add(inner);
    }
  }
  return values;
}

/** The first branch that has the override's keys and that it does not contradict. */
export function wayFor(override: unknown, schemas: Parts): Parts | undefined {
  const type = typeToFillOut(override);
  if (!type) return undefined;
  const view = new View(override, new Reader());
  return fittest(
    [...waysThrough(schemas)].filter((way) => typeOf(way) === type && !membersOf(way)),
    (way) => type === 'object' && view.keys.some((key) => !hasKey(way, String(key))),
    (way) => wrongNestedTags(way, view),
    (way) => wrongTypes(way, view),
  )[0];
}

function hasKey(way: Parts, key: string): boolean {
  const names = namesOf(way);
  const isOpen = names.length === 0 && way.every(({ otherProperties }) => !otherProperties);
  return isOpen || names.includes(key) || schemasAt(way, key).some(({ isNever }) => !isNever);
}

export function ensureHasKey(way: Parts, key: string, path: string): void {
  if (hasKey(way, key)) return;
  const hint = didYouMean(key, namesOf(way));
  throw new Misuse(`overrides has ${appendKey(path, key)}, which the schema lacks${hint}`);
}
