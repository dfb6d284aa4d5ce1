import { EVERY } from '../../paths/parse';
import type { Path } from '../../paths/path';
import type { Key } from '../../paths/trail';
import { getOrInsert } from '../../runtime/get-or-insert';
import { isObject } from '../../runtime/is-object';
import type { Reader } from '../../values/reader';
import type { Change } from './change';
import type { Field } from './field';
import { type Recipe, recipeFor } from './recipes';
import { copyOfSingle } from './single-values';

/** Copies sources. No original is ever changed, so each is taken apart only once. */
export class Copier {
  private readonly recipes = new WeakMap<object, Recipe | null>();

  constructor(readonly reader: Reader) {}

  /**
   * A deep copy of a field's value, with classes and cycles kept, in which these changes are made.
   * @param read Gets each watched field that is read in the copy. Until then, that is not copied.
   */
  copy(top: unknown, root?: Field, changes: readonly Change[] = [], read: Field[] = []): unknown {
    /** The changes to each container's fields, by their rank. */
    const byHolder = new Map<Path | undefined, Change[]>();
    for (const change of changes) {
      const { parent, rank } = change.field.path;
      getOrInsert(byHolder, parent, () => [])[rank] = change;
    }
    const copies = new Map<object, unknown>();
    let serials: Map<Field, number> | undefined;

    const copyOf = (original: unknown, field?: Field, change?: Change): unknown => {
      let serial = 0;
      if (change && field && field.values.length > 1) {
        (serials ??= new Map()).set(field, (serial = serials.get(field) ?? 0) + 1);
      }
      const value = change ? change.edit(original, serial) : original;
      if (!isObject(value)) return value;
      // An object that two fields share is copied twice, so that each can be changed alone.
      const isOwn = field?.objects.has(original) && this.extends(value, original as object);
      if (!isOwn && copies.has(value)) return copies.get(value);
      const recipe = this.recipeOf(value);
      return recipe ? rebuild(value, recipe, isOwn ? field : undefined) : copyOfSingle(value);
    };

    const rebuild = (value: object, recipe: Recipe, holder: Field | undefined): object => {
      const copy = recipe.start();
      copies.set(value, copy);
      const own = holder && byHolder.get(holder.path);
      const put = (key: Key, inner: unknown, child?: Field, change?: Change): void => {
        if (change?.sort === 'watch' && recipe.form === 'record') {
          defineLazily(copy, key, () => copyOf(inner, child), read.push.bind(read, change.field));
          return;
        }
        const made = copyOf(inner, child, change);
        if (made !== inner || recipe.form === 'list') recipe.put(copy, key, made);
      };
      for (const entry of recipe.pending) {
        const child = holder?.children.get(entry[0]) ?? holder?.children.get(EVERY);
        put(entry[0], entry[1], child, child && own?.[child.path.rank]);
      }
      // The shallow copy has the primitives already, so only those that are changed are visited.
      own?.forEach((change) => {
        const { field } = change;
        const { settled } = recipe;
        if (field.key === EVERY) {
          for (const [key, inner] of settled) {
            if (!holder?.children.has(key)) put(key, inner, field, change);
          }
        } else if (settled.has(field.key) || field.values.length === 0) {
          put(field.key, settled.get(field.key), field, change);
        }
      });
      if (holder?.watchMembers && this.reader.hasNoClass(copy)) holder.watchMembers(copy);
      return recipe.finish?.(copy) ?? copy;
    };
    const isWhole = ({ field }: Change): boolean => field.path === root?.path;
    return copyOf(top, root, byHolder.has(undefined) ? changes.findLast(isWhole) : undefined);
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
    return getOrInsert(this.recipes, value, () => recipeFor(value, this.reader)) ?? undefined;
  }

  /** Whether the fields of a container are still those of what an edit has made of it, as in a longer list. */
  private extends(edited: object, original: object): boolean {
    if (edited === original) return true;
    const now = this.recipeOf(edited);
    const before = this.recipeOf(original);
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
