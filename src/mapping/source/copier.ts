import { EVERY } from '../../paths/parse';
import type { Key } from '../../paths/trail';
import { isObject } from '../../runtime/is-object';
import { types } from '../../runtime/node';
import { callMethod, hasMethods } from '../../values/prototypes';
import type { Reader } from '../../values/reader';
import type { Data } from '../../values/shape';
import type { Edits, Field, Source } from './field';
import { type Entry, type Recipe, recipeFor, tagOf } from './recipes';

/** Copies sources. No original is ever changed, so each is taken apart only once. */
export class Copier {
  private readonly recipes = new WeakMap<object, Recipe | null>();

  constructor(readonly reader: Reader) {}

  /** A deep copy, with classes and cycles kept, in which some fields are changed. */
  copy({ value, root }: Source, edits: Edits): unknown {
    const copies = new Map<object, unknown>();
    const serials = new Map<Field, number>();
    const editedByHolder = new Map<Field | undefined, Field[]>();
    for (const field of edits.keys()) {
      const siblings = editedByHolder.get(field.parent);
      if (siblings) siblings.push(field);
      else editedByHolder.set(field.parent, [field]);
    }

    const copyOf = (original: unknown, field: Field | undefined): unknown => {
      const edit = field && edits.get(field);
      if (edit) {
        const serial = serials.get(field) ?? 0;
        serials.set(field, serial + 1);
        return copyOf(edit(original, serial), undefined);
      }
      if (!isObject(original)) return original;
      // An object that two fields share is copied twice, so that each can be changed alone.
      const holder = field?.objects.has(original) ? field : undefined;
      if (!holder && copies.has(original)) return copies.get(original);
      const recipe = this.recipeOf(original);
      if (!recipe) return this.copyOfSingle(original);

      const copy = recipe.start();
      copies.set(original, copy);
      for (const [key, child] of recipe.pending) copyEntry(recipe, copy, holder, key, child);
      // The shallow copy has the primitives already, so only those that are edited are visited.
      const edited = holder && editedByHolder.get(holder);
      if (edited) {
        for (const [key, child] of entriesFor(edited, recipe)) {
          copyEntry(recipe, copy, holder, key, child);
        }
      }
      return recipe.finish?.(copy) ?? copy;
    };
    const copyEntry = (
      recipe: Recipe,
      copy: object,
      holder: Field | undefined,
      key: Key,
      child: unknown,
    ): void => {
      recipe.put(
        copy,
        key,
        copyOf(child, holder?.children.get(key) ?? holder?.children.get(EVERY)),
      );
    };
    return copyOf(value, root);
  }

  /** There is one for each container that can be copied. */
  recipeOf(object: object): Recipe | null {
    let recipe = this.recipes.get(object);
    if (recipe === undefined) {
      this.recipes.set(object, (recipe = recipeFor(object, this.reader) ?? null));
    }
    return recipe;
  }

  /** Copies the single values that have methods which change them. Any other can be shared. */
  private copyOfSingle(value: object): unknown {
    const tag = tagOf(value);
    if (tag === 'Date') return new Date((value as Date).getTime());
    if (tag === 'URL') return Reflect.construct(value.constructor, [(value as URL).href]);
    if (types.isTypedArray(value)) return Uint8Array.prototype.slice.call(value);
    const isMoment = this.reader.shapeOf(value).form === 'instant' && hasMethods(value, 'clone');
    return isMoment ? callMethod(value as Data, 'clone') : value;
  }
}

/** The entries of one container that belong to these fields and hold a primitive, or are yet to be added. */
function entriesFor(fields: readonly Field[], { settled }: Recipe): Entry[] {
  return fields.flatMap(({ key, values, parent }): Entry[] => {
    if (key === EVERY) return [...settled].filter(([each]) => !parent?.children.has(each));
    return settled.has(key) || values.length === 0 ? [[key, settled.get(key)]] : [];
  });
}
