import { EVERY } from '../../paths/parse';
import { isObject } from '../../runtime/is-object';
import { types } from '../../runtime/node';
import { backingFieldsOf } from '../../values/getters';
import type { Mismatch } from './compare';
import type { Copier } from './copier';
import type { Field } from './field';
import type { Selection } from './selection';
import { copyOfSingle } from './single-values';

/** The outermost objects of a source that its copy holds too, so that a change to one would change both. */
export function sharedObjects(
  source: unknown,
  copy: unknown,
  how: { readonly root: Field; readonly ignored: Selection; readonly copier: Copier },
): Mismatch[] {
  const { copier } = how;
  const inCopy = copier.valuesIn(copy);
  const met = new Set<unknown>();

  // A single value that no method changes, such as a `Decimal`, is never copied by us either.
  const isMutable = (value: object): boolean => {
    if (!copier.recipeOf(value)) return copyOfSingle(value) !== value;
    return !Object.isFrozen(value) || types.isMap(value) || types.isSet(value);
  };

  const visit = (value: unknown, field: Field, ignored: Selection): Mismatch[] => {
    if (!isObject(value) || ignored.isSelected || met.has(value)) return [];
    met.add(value);
    if (inCopy.has(value) && isMutable(value)) {
      return [
        { path: field.path, expected: value, actual: value, hasLostClass: false, isShared: true },
      ];
    }
    return [...(copier.recipeOf(value)?.entries ?? [])].flatMap(([key, inner]) => {
      const child = field.children.get(key) ?? field.children.get(EVERY);
      return child ? visit(inner, child, ignored.below(key, backingFieldsOf(value))) : [];
    });
  };
  return visit(source, how.root, how.ignored);
}
