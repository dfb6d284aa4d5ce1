import { attempt } from '../../errors/attempt';
import { rebuilders } from '../../fixtures/makers/collection';
import type { Key } from '../../paths/trail';
import { isObject } from '../../runtime/is-object';
import { prototypeOf, prototypesOf, tagOf } from '../../values/prototypes';
import type { Reader } from '../../values/reader';
import type { Contents, Shape } from '../../values/shape';

/** Stands for the value of a property that is to be left out. */
export const LEFT_OUT = Symbol('left out');

/** `#field`, and the helpers that compilers put in its place. */
const USES_PRIVATE = /this\.#|class_?private_?field/i;
/** V8 keeps an object with more keys than this as a hash table, which is slow to spread. */
const WIDE = 1000;

type Entries = ReadonlyMap<Key, unknown>;

/** How to rebuild one container of a source. */
export interface Recipe {
  readonly form: Contents['form'];
  readonly entries: Entries;
  /** The entries that a shallow copy gets right, and those that are still to be put into it. */
  readonly settled: Entries;
  readonly pending: readonly (readonly [Key, unknown])[];
  /** Make a container of its sort with nothing in it, and a shallow copy. */
  readonly empty: () => object;
  readonly start: () => object;
  /** Puts another value into such a copy. */
  readonly put: (copy: object, key: Key, value: unknown) => void;
  /** Turns the finished copy into what the original is, if it is not that already. */
  readonly finish?: (copy: object) => object;
}

/** There is none for a single value, or for an object that cannot be rebuilt, such as an ORM's wrapper. */
export function recipeFor(object: object, reader: Reader): Recipe | null {
  const shape = reader.shapeOf(object);
  const finish = rebuilders.get(object) as Recipe['finish'];
  if (finish) {
    const elements = recipeFor(shape.keys ? Object.values(shape.data) : [], reader);
    return elements && { ...elements, finish, empty: () => finish([]) };
  }

  const tag = Array.isArray(object) ? 'Array' : !Reflect.ownKeys(object).length && tagOf(object);
  const isCollection = tag === 'Array' || tag === 'Map' || tag === 'Set';
  if (!isCollection && !isOwnData(object, shape)) return null;
  const entries = new Map<Key, unknown>(isCollection ? [] : Object.entries(object));
  if (isCollection && shape.keys) for (const key of shape.keys) entries.set(key, shape.data[key]);

  // A member of a set cannot be replaced in place, so a set starts empty.
  const pending = [...entries].filter(([, value]) => tag === 'Set' || isObject(value));
  const settled = new Map(entries);
  for (const [key] of pending) settled.delete(key);
  const build = BUILDERS[isCollection ? tag : 'Object'];
  const recipe = { entries, settled, pending, ...build(entries, object) };
  const prototype = prototypeOf(object);
  const start = (): object => Object.setPrototypeOf(recipe.start(), prototype) as object;
  return prototypeOf(recipe.start()) === prototype ? recipe : { ...recipe, start };
}

/** Whether an object's own properties are all that there is to it. */
function isOwnData(object: object, shape: Shape): boolean {
  // Protobuf's Timestamp is judged as one value, but a mapper reads its two fields.
  const isTimestamp = Object.hasOwn(object, 'seconds') && Object.hasOwn(object, 'nanos');
  if (!isTimestamp && !(shape.form === 'record' && shape.data === object)) return false;
  return !prototypesOf(object).some(({ constructor }) => USES_PRIVATE.test(String(constructor)));
}

const PLAIN = { writable: true, enumerable: true, configurable: true };

function putProperty(copy: object, key: Key, value: unknown): void {
  if (value === LEFT_OUT) {
    Reflect.deleteProperty(copy, key);
    // An ORM's class may have an accessor for each column, which throws for an instance that `make` made.
    if (attempt((): unknown[] => [Reflect.get(copy, key)])) return;
    Object.defineProperty(copy, key, { ...PLAIN, value: undefined, enumerable: false });
  } else if (Object.hasOwn(copy, key)) (copy as Record<Key, unknown>)[key] = value;
  // An assignment would run a setter of the class, or that of `__proto__`.
  else Object.defineProperty(copy, key, { ...PLAIN, value });
}

type Builder = (all: Entries, original: object) => Pick<Recipe, 'form' | 'empty' | 'start' | 'put'>;

const BUILDERS: Readonly<Record<'Object' | 'Array' | 'Map' | 'Set', Builder>> = {
  Object(entries, original) {
    // Spread once more, which gives an object the layout that V8 clones fastest.
    const template = { ...Object.fromEntries(entries) };
    const hidden = Reflect.ownKeys(original)
      .filter((key) => !entries.has(key as Key))
      .map((key) => [key, Object.getOwnPropertyDescriptor(original, key) ?? {}] as const);
    const { size } = entries;
    const bare = (): typeof template => Object.create(null) as typeof template;
    const start = (): object => {
      // Each spread in the code is fast for four layouts only, so large objects have one of their own.
      const copy = size < 32 ? { ...template } : size < WIDE ? { ...template } : bare();
      if (size >= WIDE) entries.forEach((value, key) => (copy[key] = value));
      for (const [key, property] of hidden) Object.defineProperty(copy, key, property);
      return copy;
    };
    return { form: 'record', empty: () => ({}), start, put: putProperty };
  },
  Array(entries) {
    const elements = [...entries.values()];
    return { form: 'list', empty: () => [], start: () => elements.slice(), put: putProperty };
  },
  Map(entries, original) {
    // An entry has the name that a path gives to its key, such as `#0` for an object.
    const pairs = [...(original as Map<unknown, unknown>)];
    const keyByName = new Map([...entries.keys()].map((name, at) => [name, pairs[at]?.[0]]));
    const put: Recipe['put'] = (copy, name, value) =>
      Map.prototype.set.call(copy, keyByName.get(name), value);
    return { form: 'map', empty: () => new Map(), start: () => new Map(pairs), put };
  },
  Set() {
    const put: Recipe['put'] = (copy, _, value) => Set.prototype.add.call(copy, value);
    return { form: 'list', empty: () => new Set(), start: () => new Set(), put };
  },
};
