import type { Key } from '../paths/trail';
import { isObject } from '../runtime/is-object';
import { hasMethods, isPlatformPrototype, prototypeOf } from './prototypes';
import {
  type Data,
  EMPTY,
  OBJECT_LIMIT,
  OBJECT_LIMIT_TEXT,
  type Shape,
  type Species,
  shapeOfList,
} from './shape';

type Entry = readonly [key: unknown, value: unknown];

/** Recognises maps, sets and lists by what they can do, which covers MobX's and Immutable's too. */
export function collectionSpecies(sample: Data): Species | undefined {
  if (!hasMethods(sample, 'has', 'entries', Symbol.iterator) || isOtherPlatformType(sample)) {
    return undefined;
  }
  if (hasMethods(sample, 'indexOf') || (hasMethods(sample, 'add') && !hasMethods(sample, 'set'))) {
    return (list) => shapeOfList(entriesOf(list).map(([, member]) => member));
  }
  return hasMethods(sample, 'get') ? (map) => shapeOfMap(entriesOf(map)) : undefined;
}

/** `URLSearchParams` can do all that a map can, but it is one value. */
function isOtherPlatformType(sample: object): boolean {
  const tag = (sample as Record<symbol, unknown>)[Symbol.toStringTag];
  return tag !== 'Map' && tag !== 'Set' && isPlatformPrototype(prototypeOf(sample) ?? {});
}

function entriesOf(collection: Data): Entry[] {
  const mayBeEndless = !Number.isFinite(collection.size);
  const entries: Entry[] = [];
  for (const entry of (collection as unknown as Map<unknown, unknown>).entries()) {
    if (entries.push(entry) > OBJECT_LIMIT && mayBeEndless) {
      throw new RangeError(`the sequence goes on past the limit of ${OBJECT_LIMIT_TEXT} elements`);
    }
  }
  return entries;
}

function shapeOfMap(entries: readonly Entry[]): Shape {
  if (entries.length === 0) return EMPTY;
  const taken = new Set(entries.map(([key]) => key));
  const data = Object.create(null) as Record<Key, unknown>;
  const keys = entries.map(([key, value], position) => {
    let name = nameOf(key, position);
    while (typeof key !== 'string' && (taken.has(String(name)) || name in data)) name = `#${name}`;
    data[name] = value;
    return name;
  });
  return { form: 'map', keys, data };
}

/** A key that no path can spell, such as an object, goes by its position: `#0`. */
function nameOf(key: unknown, position: number): Key {
  if (isObject(key) || typeof key === 'function' || typeof key === 'symbol') return `#${position}`;
  return typeof key === 'number' && key >>> 0 === key ? key : String(key);
}
