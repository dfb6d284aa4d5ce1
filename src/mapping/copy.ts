import { EVERY } from '../paths/parse';
import type { Key } from '../paths/trail';
import { isObject } from '../runtime/is-object';
import { callMethod, hasMethods, prototypeOf, prototypesOf } from '../values/prototypes';
import type { Reader } from '../values/reader';
import type { Data } from '../values/shape';
import type { Field } from './fields';

/** What an edit gives to have its property left out. */
export const LEFT_OUT = Symbol('left out');

/** Gives a field's new value. `serial` counts the elements of the lists around it. */
export type Edit = (value: unknown, serial: number) => unknown;
export type Edits = ReadonlyMap<Field, Edit>;

const { defineProperty, getOwnPropertyDescriptor, setPrototypeOf } = Object;
const { isArray } = Array;
const { ownKeys } = Reflect;

/** `#field`, and the helpers that compilers put in its place. */
const USES_PRIVATE = /this\.#|class_?private_?field/i;

/** How to rebuild one object. */
interface Recipe {
  readonly tag: 'Array' | 'Map' | 'Set' | 'Object';
  readonly entries: readonly (readonly [Key, unknown])[];
  /** A map's own keys, in the order of `entries`, which has their names in a path. */
  readonly keys: readonly unknown[];
  readonly hidden: readonly (readonly [PropertyKey, PropertyDescriptor])[];
  readonly prototype: object | null;
}

const tagOf = (value: object): string => Object.prototype.toString.call(value).slice(8, -1);

/** Copies sources. No original is ever changed, so each is taken apart only once. */
export class Copier {
  private readonly recipes = new WeakMap<object, Recipe | undefined>();

  constructor(readonly reader: Reader) {}

  /** What an object holds, if a copy can be made of it. An ORM's wrapper, for one, cannot be rebuilt. */
  entriesOf(object: object): Recipe['entries'] | undefined {
    return this.recipeOf(object)?.entries;
  }

  /** A deep copy, classes and cycles kept, in which some fields are changed. */
  copy(source: unknown, root: Field, edits: Edits): unknown {
    const copies = new Map<object, unknown>();
    const serials = new Map<Field, number>();

    const copyOf = (original: unknown, field: Field | undefined): unknown => {
      const edit = field && edits.get(field);
      if (edit) {
        const serial = serials.get(field) ?? 0;
        serials.set(field, serial + 1);
        return copyOf(edit(original, serial), undefined);
      }
      if (!isObject(original)) return original;
      // An object that two fields share becomes two, so that each can be changed alone.
      const own = field?.objects.has(original) ? field : undefined;
      if (!own && copies.has(original)) return copies.get(original);
      const recipe = this.recipeOf(original);
      if (!recipe) return this.copyOfSingle(original);

      const { tag, entries, keys, hidden, prototype } = recipe;
      const copy: object =
        tag === 'Object' ? {} : tag === 'Array' ? [] : tag === 'Map' ? new Map() : new Set();
      copies.set(original, copy);
      entries.forEach(([key, value], index) => {
        const child = copyOf(value, own?.children.get(key) ?? own?.children.get(EVERY));
        if (tag === 'Map') (copy as Map<unknown, unknown>).set(keys[index], child);
        else if (tag === 'Set') (copy as Set<unknown>).add(child);
        else put(copy, key, child);
      });
      for (const [added, add] of own && tag === 'Object' ? edits : []) {
        if (added.parent === own && added.values.length === 0) {
          put(copy, added.key as Key, copyOf(add(undefined, 0), undefined));
        }
      }
      for (const [key, property] of hidden) defineProperty(copy, key, property);
      return prototypeOf(copy) === prototype ? copy : setPrototypeOf(copy, prototype);
    };
    return copyOf(source, root);
  }

  private recipeOf(object: object): Recipe | undefined {
    if (!this.recipes.has(object)) this.recipes.set(object, this.study(object));
    return this.recipes.get(object);
  }

  private study(object: object): Recipe | undefined {
    const shape = this.reader.shapeOf(object);
    const [name, prototype] = [tagOf(object), prototypeOf(object)];
    const tag = isArray(object)
      ? 'Array'
      : (name === 'Map' || name === 'Set') && ownKeys(object).length === 0
        ? name
        : 'Object';
    if (tag !== 'Object') {
      const entries = shape.keys
        ? Array.from(shape.keys, (key) => [key, shape.data[key]] as const)
        : [];
      const keys = tag === 'Map' ? [...(object as Map<unknown, unknown>).keys()] : [];
      return { tag, entries, keys, hidden: [], prototype };
    }

    const hasPrivateFields = prototypesOf(object).some(({ constructor }) =>
      USES_PRIVATE.test(String(constructor)),
    );
    if (shape.form !== 'record' || shape.data !== object || hasPrivateFields) return undefined;
    const hidden = ownKeys(object)
      .map((key) => [key, getOwnPropertyDescriptor(object, key) ?? {}] as const)
      .filter(([key, { enumerable }]) => typeof key === 'symbol' || !enumerable);
    return { tag, entries: Object.entries(object), keys: [], hidden, prototype };
  }

  /** The single values that have methods which change them. Any other is shared with the source. */
  private copyOfSingle(value: object): unknown {
    const tag = tagOf(value);
    if (tag === 'Date') return new Date((value as Date).getTime());
    if (tag === 'URL') return Reflect.construct(value.constructor, [(value as URL).href]);
    if (tag === 'Uint8Array') return Uint8Array.prototype.slice.call(value);
    const isMoment = this.reader.shapeOf(value).form === 'instant' && hasMethods(value, 'clone');
    return isMoment ? callMethod(value as Data, 'clone') : value;
  }
}

function put(object: object, key: Key, value: unknown): void {
  if (value === LEFT_OUT) return;
  if (key !== '__proto__') (object as Record<Key, unknown>)[key] = value;
  else defineProperty(object, key, { value, writable: true, enumerable: true, configurable: true });
}
