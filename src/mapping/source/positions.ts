import { EVERY } from '../../paths/parse';
import type { Copier } from './copier';
import type { Field } from './field';

/** Where one of a field's values stands: its index in each of the lists around it, from the outside in. */
export type Position = readonly number[];

/** The arrays around a field, from the outside in. None, if it is in a record or a Map too, where indexes alone do not say which value is meant. */
export function listsAround({ key, parent }: Field, inner: Field[] = []): Field[] {
  if (!parent) return inner;
  if (key !== EVERY) return listsAround(parent, inner);
  return Array.isArray(parent.sample) ? listsAround(parent, [parent, ...inner]) : [];
}

/** The position of each value of a field that lies in arrays, in the order in which an edit is given them. */
export function positionsOf({ key, parent }: Field, copier: Copier): Position[] {
  if (!parent) return [[]];
  return positionsOf(parent, copier).flatMap((outer, at) => {
    const holder = parent.values[at];
    const entries = parent.objects.has(holder) ? copier.recipeOf(holder)?.entries : undefined;
    return [...(entries ?? [])]
      .filter(([each]) => (parent.children.has(each) ? each : EVERY) === key)
      .filter(([, value]) => typeof value !== 'function')
      .map(([each]) => (key === EVERY ? [...outer, each as number] : outer));
  });
}
