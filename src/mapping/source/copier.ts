import { EVERY } from '../../paths/parse';
import type { Path } from '../../paths/path';
import type { Key } from '../../paths/trail';
import { groupBy } from '../../runtime/group-by';
import { isObject } from '../../runtime/is-object';
import type { Reader } from '../../values/reader';
import type { Change } from './change';
import type { Field } from './field';
import { type Recipe, recipeFor } from './recipes';
import { copyOfSingle } from './single-values';

/** Copies a value deeply, with its classes and cycles. Changes apply only if its field is given. */
type Copy = (value: unknown, field?: Field) => unknown;

/** Copies sources. No original is ever changed, so each is taken apart only once. */
export class Copier {
  private readonly recipes = new WeakMap<object, Recipe | null>();

  constructor(readonly reader: Reader) {}

  /** @param read Gets each watched field that is read in the copy. Until then, that is not copied. */
  making(all: readonly Change[], read: Field[] = []): Copy {
    const changes = new Map<Path | undefined, Change>();
    for (const change of all) changes.set(change.field.path, change);
    const byHolder = groupBy(changes.values(), ({ field }) => field.path.parent);
    const copies = new Map<object, unknown>();
    const serials = new Map<Field, number>();

    const copyOf: Copy = (original, field) => {
      const change = changes.get(field?.path);
      let serial = 0;
      if (change && field && field.values.length > 1) {
        serials.set(field, (serial = serials.get(field) ?? 0) + 1);
      }
      const value = change ? change.edit(original, serial) : original;
      if (!isObject(value)) return value;
      // An object that two fields share is copied twice, so that each can be changed alone.
      const isOwn = field?.objects.has(original) && this.extends(value, original as object);
      const holder = isOwn ? field : undefined;
      if (!holder && copies.has(value)) return copies.get(value);
      const recipe = this.recipeOf(value);
      if (!recipe) return copyOfSingle(value);

      const copy = recipe.start();
      copies.set(value, copy);
      const put = (key: Key, inner: unknown): void => {
        const child = holder?.children.get(key) ?? holder?.children.get(EVERY);
        if (child && changes.get(child.path)?.sort === 'watch' && recipe.form === 'record') {
          defineLazily(copy, key, () => copyOf(inner, child), read.push.bind(read, child));
        } else {
          const made = copyOf(inner, child);
          if (made !== inner || recipe.pending.has(key)) recipe.put(copy, key, made);
        }
      };
      for (const [key, inner] of recipe.pending) put(key, inner);
      // The shallow copy has the primitives already, so only those that are changed are visited.
      for (const { field: changed } of (holder && byHolder.get(holder.path)) ?? []) {
        const { key } = changed;
        if (key === EVERY) {
          for (const [at, inner] of recipe.settled) if (!holder?.children.has(at)) put(at, inner);
        } else if (recipe.settled.has(key) || holder?.children.get(key)?.values.length === 0) {
          put(key, recipe.settled.get(key));
        }
      }
      return recipe.finish?.(copy) ?? copy;
    };
    return copyOf;
  }

  /** A value and all that is in it. */
  valuesIn(top: unknown): Set<unknown> {
    const values = new Set([top]);
    for (const value of values) this.recipeOf(value)?.entries.forEach((each) => values.add(each));
    return values;
  }

  /** There is one for each container that can be copied. */
  recipeOf(value: unknown): Recipe | undefined {
    if (!isObject(value)) return undefined;
    let recipe = this.recipes.get(value);
    if (recipe === undefined) this.recipes.set(value, (recipe = recipeFor(value, this.reader)));
    return recipe ?? undefined;
  }

  /** Whether the fields of a container are still those of what an edit has made of it, as in a longer list. */
  private extends(edited: object, original: object): boolean {
    if (edited === original) return true;
    const [now, before] = [this.recipeOf(edited), this.recipeOf(original)];
    if (!now || now.form !== before?.form) return false;
    return now.form === 'list' || [...before.entries.keys()].every((key) => now.entries.has(key));
  }
}

function defineLazily(object: object, key: Key, make: () => unknown, onUse: () => void): void {
  let held: { readonly value: unknown } | undefined;
  const get = (): unknown => (onUse(), (held ??= { value: make() }).value);
  const set = (value: unknown): unknown => (onUse(), (held = { value }));
  Object.defineProperty(object, key, { get, set, enumerable: true, configurable: true });
}
