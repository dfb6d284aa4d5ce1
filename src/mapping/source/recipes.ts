import { attempt } from '../../errors/attempt';
import { rebuilders } from '../../fixtures/makers/collection';
import type { Key } from '../../paths/trail';
import { isObject } from '../../runtime/is-object';
import { prototypeOf, prototypesOf, tagOf } from '../../values/prototypes';
import type { Reader } from '../../values/reader';
import type { Contents, Shape } from '../../values/shape';
import { LEFT_OUT } from './field';

/** `#field`, and the helpers that compilers put in its place. */
const USES_PRIVATE = /this\.#|class_?private_?field/i;

export type Entry = readonly [key: Key, value: unknown];

/** How to rebuild one container of a source. */
export interface Recipe {
  readonly form: Contents['form'];
  readonly entries: readonly Entry[];
  /** The entries that a shallow copy gets right, and those that are still to be put into it. */
  readonly settled: ReadonlyMap<Key, unknown>;
  readonly pending: readonly Entry[];
  /** Makes a shallow copy. */
  readonly start: () => object;
  /** Puts another value into such a copy. */
  readonly put: (copy: object, key: Key, value: unknown) => void;
  /** Turns the finished copy into what the original is, if it is not that already. */
  readonly finish?: ((copy: object) => object) | undefined;
}

/** Nothing for a single value, or for an object that cannot be rebuilt, such as an ORM's wrapper. */
export function recipeFor(object: object, reader: Reader): Recipe | undefined {
  const shape = reader.shapeOf(object);
  const rebuild = rebuilders.get(object);
  if (rebuild) {
    const elements = recipeFor(shape.keys ? Object.values(shape.data) : [], reader);
    return elements && { ...elements, finish: (copy) => rebuild(copy as unknown[]) };
  }

  const tag = Array.isArray(object)
    ? 'Array'
    : Reflect.ownKeys(object).length === 0 && tagOf(object);
  const isCollection = tag === 'Array' || tag === 'Map' || tag === 'Set';
  if (!isCollection && !isOwnData(object, shape)) {
    return undefined;
  }

  const entries: Entry[] = !isCollection
    ? Object.entries(object)
    : shape.keys
      ? Array.from(shape.keys, (key) => [key, shape.data[key]])
      : [];
  const { start, put } = (isCollection ? BUILDERS[tag] : buildRecord)(entries, object);
  // A member of a set cannot be replaced in place, so a set starts empty.
  const isPending = ([, value]: Entry): boolean => tag === 'Set' || isObject(value);
  const prototype = prototypeOf(object);
  const hasOwnClass = prototypeOf(start()) !== prototype;
  return {
    form: tag === 'Map' ? 'map' : isCollection ? 'list' : 'record',
    entries,
    settled: new Map(entries.filter((entry) => !isPending(entry))),
    pending: entries.filter(isPending),
    start: hasOwnClass ? () => Object.setPrototypeOf(start(), prototype) as object : start,
    put,
  };
}

/** Whether an object's own properties are all that there is to it. */
function isOwnData(object: object, shape: Shape): boolean {
  // Protobuf's Timestamp is judged as one value, but a mapper reads its two fields.
  const isTimestamp = Object.hasOwn(object, 'seconds') && Object.hasOwn(object, 'nanos');
  const isRecord = isTimestamp || (shape.form === 'record' && shape.data === object);
  return (
    isRecord &&
    !prototypesOf(object).some(({ constructor }) => USES_PRIVATE.test(String(constructor)))
  );
}

type Builder = (entries: readonly Entry[], original: object) => Pick<Recipe, 'start' | 'put'>;

/** An ORM's class may have an accessor for each column, which throws for an instance that `make` made. That stays hidden. */
function leaveOut(copy: object, key: Key): void {
  Reflect.deleteProperty(copy, key);
  const isReadable = attempt((): unknown[] => [Reflect.get(copy, key)]);
  if (!isReadable) {
    Object.defineProperty(copy, key, { value: undefined, writable: true, configurable: true });
  }
}

function putProperty(copy: object, key: Key, value: unknown): void {
  if (value === LEFT_OUT) leaveOut(copy, key);
  else if (Object.hasOwn(copy, key)) (copy as Record<Key, unknown>)[key] = value;
  // An assignment would run a setter of the class, or that of `__proto__`.
  else {
    Object.defineProperty(copy, key, {
      value,
      writable: true,
      enumerable: true,
      configurable: true,
    });
  }
}

/** V8 keeps an object with more keys than this as a hash table, which is slow to spread. */
const WIDE = 1000;

function wideObjectOf(entries: readonly Entry[]): object {
  const object = Object.create(null) as Record<Key, unknown>;
  for (const [key, value] of entries) object[key] = value;
  return object;
}

const buildRecord: Builder = (entries, original) => {
  // Spread once more, which gives an object the layout that V8 clones fastest.
  const template = { ...Object.fromEntries(entries) };
  const hidden = Reflect.ownKeys(original)
    .map((key) => [key, Object.getOwnPropertyDescriptor(original, key) ?? {}] as const)
    .filter(([key, { enumerable }]) => typeof key === 'symbol' || !enumerable);
  return {
    start() {
      const copy = entries.length < WIDE ? { ...template } : wideObjectOf(entries);
      for (const [key, property] of hidden) Object.defineProperty(copy, key, property);
      return copy;
    },
    put: putProperty,
  };
};

const BUILDERS: Readonly<Record<'Array' | 'Map' | 'Set', Builder>> = {
  Array(entries) {
    const elements = entries.map(([, value]) => value);
    return { start: () => elements.slice(), put: putProperty };
  },
  Map(entries, original) {
    // An entry has the name that a path gives to its key, such as `#0` for an object.
    const pairs = [...(original as Map<unknown, unknown>)];
    const keyByName = new Map(entries.map(([name], index) => [name, pairs[index]?.[0]]));
    return {
      start: () => new Map(pairs),
      put: (copy, name, value) => Map.prototype.set.call(copy, keyByName.get(name), value),
    };
  },
  Set: () => ({
    start: () => new Set(),
    put: (copy, _, value) => Set.prototype.add.call(copy, value),
  }),
};
