import type { Key } from '../paths/trail';
import { isObject } from '../runtime/is-object';
import { type Parts, Schema, isForbidden, lengthOf, namesOf, schemasAt } from '../schema/schema';
import { ensureHasKey, overrideAt } from './overrides';
import { isSet, isValid } from './samples';
import { slugOf } from './texts';
import { Unfillable } from './unfillable';
import { limitOf } from './ways';

/** A list, a record or a map that is being filled. */
export interface Container {
  readonly way: Parts;
  readonly path: string;
  readonly override: unknown;
  /**
   * @param nth Which member of an enum to take.
   * @returns `undefined` where a child that is not needed is left out.
   */
  readonly child: (schemas: Parts, key: Key, isNeeded: boolean, nth?: number) => unknown;
  /** Makes a key, which has no place of its own. */
  readonly key: (schemas: Parts, name: string, nth: number) => unknown;
}

const SIZE = 2;
const UNIQUE = new Schema({ uniqueItems: true });

export function elementsOf({ way, path, override, child }: Container, isASet: boolean): unknown[] {
  const [least, most, fixed] = [limitOf(way, 'minItems'), limitOf(way, 'maxItems'), lengthOf(way)];
  const isUnique = isASet || way.some(({ keywords }) => keywords.uniqueItems === true);
  const given = (override as readonly unknown[] | undefined)?.length;
  const rest = fixed === 0 || schemasAt(way, fixed).length > 0 ? SIZE : 0;
  const length =
    given === undefined ? Math.min(most, Math.max(least, fixed + rest)) : Math.max(given, fixed);

  const elements: unknown[] = [];
  for (let index = 0; index < length; index++) {
    const contained = index === fixed ? way.flatMap(({ contains }) => contains ?? []) : [];
    const schemas = [...schemasAt(way, index), ...contained];
    const isGiven = index < (given ?? 0);
    if (!isGiven && schemas.some(({ parts }) => parts.some(({ isNever }) => isNever))) break;

    const element = child(schemas, index, index < least, isUnique ? index : 0);
    // Where elements must differ, a short list is better than a default in it.
    const isSpare =
      isUnique &&
      index > 0 &&
      !isGiven &&
      ((index >= least && !isSet(element)) || !isValid([UNIQUE], [...elements, element]));
    if (element === undefined || isSpare) break;
    elements.push(element);
  }
  if (given !== undefined || elements.length >= least) return elements;
  throw new Unfillable(path, `it needs ${least} elements that differ`);
}

export function entriesOf(container: Container): [unknown, unknown][] {
  const { way, path, override, child } = container;
  const required = new Set<unknown>(way.flatMap((part) => part.required));
  const given = Object.keys(override ?? {});
  for (const key of given) ensureHasKey(way, key, path);

  // Of keys that must not all be there, the last that is optional goes.
  const excluded = way
    .flatMap(({ exclusions }) => exclusions)
    .map((keys) => keys.findLast((key) => !required.has(key)));
  const declared = namesOf(way);
  const names = declared.filter((key) => !isForbidden(way, key) && !excluded.includes(key));
  const lacking = Math.max(
    limitOf(way, 'minProperties') - names.length,
    declared.length > 0 ? 0 : SIZE,
  );
  const keys = new Set([...names, ...given, ...(override ? [] : inventKeys(container, lacking))]);

  const most = limitOf(way, 'maxProperties');
  for (const key of [...keys].reverse()) {
    const isGiven = given.includes(key as string);
    const isTakenOut = isGiven && overrideAt(override, key as string) === undefined;
    if (isTakenOut || (keys.size > most && !isGiven && !required.has(key))) keys.delete(key);
  }
  return [...keys]
    .map((key, position): [unknown, unknown] => {
      const name = isObject(key) ? `#${position}` : String(key);
      return [key, child(schemasAt(way, name), name, required.has(key))];
    })
    .filter(([, value]) => value !== undefined);
}

function inventKeys({ way, path, key }: Container, count: number): unknown[] {
  const naming = way.flatMap(({ propertyNames }) => propertyNames ?? []);
  const [[pattern] = []] = way.flatMap(({ patterns }) => patterns);
  if (!pattern && way.some(({ otherProperties }) => otherProperties?.isNever)) return [];

  const schemas = pattern ? [...naming, new Schema({ pattern: pattern.source })] : naming;
  const stem =
    slugOf(path)
      .split('-')
      .findLast((word) => /\D/.test(word)) ?? 'value';
  try {
    return Array.from({ length: count }, (_, nth) => key(schemas, `${stem}Key${nth + 1}`, nth));
  } catch (error) {
    throw error instanceof Unfillable
      ? new Unfillable(path, `for its keys, ${error.reason}`)
      : error;
  }
}
