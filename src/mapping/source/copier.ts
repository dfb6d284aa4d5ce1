import { EVERY } from '../../paths/parse';
import type { Path } from '../../paths/path';
import type { Key } from '../../paths/trail';
import { groupBy } from '../../runtime/group-by';
import { isObject } from '../../runtime/is-object';
import type { Reader } from '../../values/reader';
import type { Edits, Field } from './field';
import { type Recipe, recipeFor } from './recipes';
import { copyOfSingle } from './single-values';

/** Properties that get a getter in a copy, to tell whether they are read. Until then they are not copied. */
export interface Watch {
  /** Their keys, by the path of their holder. */
  readonly keys: ReadonlyMap<Path, readonly Key[]>;
  readonly onRead: (field: Field) => void;
}

export function watchOn(fields: readonly Field[], onRead: Watch['onRead']): Watch {
  const groups = [...groupBy(fields, ({ path }) => path.parent ?? path)];
  const keys = new Map(groups.map(([path, all]) => [path, all.map(({ key }) => key as Key)]));
  return { keys, onRead };
}

/** Copies sources. No original is ever changed, so each is taken apart only once. */
export class Copier {
  private readonly recipes = new WeakMap<object, Recipe | null>();

  constructor(readonly reader: Reader) {}

  /** A deep copy of a field's value, with classes and cycles kept, in which some fields are changed. */
  copy(
    value: unknown,
    top: Field | undefined,
    edits: Edits,
    watches: readonly Watch[] = [],
  ): unknown {
    const copies = new Map<object, unknown>();
    let serials: Map<Field, number> | undefined;

    const copyOf = (original: unknown, field: Field | undefined): unknown => {
      const edit = field && edits.get(field.path);
      let serial = 0;
      if (edit && field.values.length > 1) {
        serials ??= new Map();
        serials.set(field, (serial = serials.get(field) ?? 0) + 1);
      }
      const value = edit ? edit(original, serial) : original;
      if (!isObject(value)) return value;
      // An object that two fields share is copied twice, so that each can be changed alone.
      const isOwn = field?.objects.has(original) && this.extends(value, original as object);
      const holder = isOwn ? field : undefined;
      if (!holder && copies.has(value)) return copies.get(value);
      const recipe = this.recipeOf(value);
      if (!recipe) return copyOfSingle(value);

      const copy = recipe.start();
      copies.set(value, copy);
      const watched = holder && watches.length > 0 ? watchIn(copy, holder, recipe) : undefined;
      for (const [key, inner] of recipe.pending) {
        const child = holder?.children.get(key) ?? holder?.children.get(EVERY);
        if (!watched?.includes(key)) recipe.put(copy, key, copyOf(inner, child));
      }
      // The shallow copy has the primitives already, so only those that are edited are visited.
      for (const child of holder ? editedIn(holder, edits) : []) {
        const { key, values } = child;
        if (key === EVERY) {
          for (const [each, inner] of recipe.settled) {
            if (!holder?.children.has(each)) recipe.put(copy, each, copyOf(inner, child));
          }
        } else if (values.length === 0 || recipe.settled.has(key)) {
          const inner = recipe.settled.get(key);
          const edited = copyOf(inner, child);
          if (edited !== inner) recipe.put(copy, key, edited);
        }
      }
      return recipe.finish?.(copy) ?? copy;
    };

    const watchIn = (copy: object, holder: Field, { form, entries }: Recipe): Key[] => {
      const watched: Key[] = [];
      for (const { keys, onRead } of form === 'record' ? watches : []) {
        for (const key of keys.get(holder.path) ?? []) {
          const child = holder.children.get(key);
          if (!child || edits.has(child.path) || watched.includes(key)) continue;
          watched.push(key);
          const read = (): unknown => copyOf(entries.find(([each]) => each === key)?.[1], child);
          defineLazily(copy, key, read, onRead.bind(undefined, child));
        }
      }
      return watched;
    };
    return copyOf(value, top);
  }

  /** A value and all that is in it. */
  valuesIn(top: unknown): Set<unknown> {
    const values = new Set([top]);
    for (const value of values) {
      const recipe = isObject(value) ? this.recipeOf(value) : null;
      for (const [, inner] of recipe?.entries ?? []) values.add(inner);
    }
    return values;
  }

  /** There is one for each container that can be copied. */
  recipeOf(object: object): Recipe | null {
    let recipe = this.recipes.get(object);
    if (recipe === undefined) {
      this.recipes.set(object, (recipe = recipeFor(object, this.reader) ?? null));
    }
    return recipe;
  }

  /** Whether the fields of a container are still those of what an edit has made of it, as in a longer list. */
  private extends(edited: object, original: object): boolean {
    if (edited === original) return true;
    const [now, before] = [this.recipeOf(edited), this.recipeOf(original)];
    if (!now || now.form !== before?.form) return false;
    return now.form === 'list' || before.entries.every(([key], at) => now.entries[at]?.[0] === key);
  }
}

/** The children of a field that are edited. It goes through whichever are fewer: a single change has one edit, and a mix hundreds. */
function editedIn({ path, children }: Field, edits: Edits): Field[] {
  const edited: Field[] = [];
  if (edits.size >= children.size / 4) {
    for (const child of children.values()) if (edits.has(child.path)) edited.push(child);
    return edited;
  }
  for (const { parent, last } of edits.keys()) {
    const child = parent === path && children.get(typeof last === 'symbol' ? EVERY : last);
    if (child) edited.push(child);
  }
  return edited;
}

function defineLazily(object: object, key: Key, read: () => unknown, onUse: () => void): void {
  let held: { readonly value: unknown } | undefined;
  Object.defineProperty(object, key, {
    enumerable: true,
    configurable: true,
    get() {
      onUse();
      return (held ??= { value: read() }).value;
    },
    set(value: unknown) {
      onUse();
      held = { value };
    },
  });
}
