import { EVERY } from '../../paths/parse';
import { ELEMENTS, Path } from '../../paths/path';
import type { Copier } from './copier';
import type { Field } from './field';

/** Where one of a field's values stands: its index in each of the lists around it, from the outside in. */
export type Position = readonly number[];

const chainTo = (field: Field): Field[] => (field.parent ? [...chainTo(field.parent), field] : []);

const isElementOfArray = ({ key, parent }: Field): boolean =>
  key === EVERY && Array.isArray(parent?.sample);

/** The arrays around a field, from the outside in. None, if it is in a record or a Map too, where indexes alone do not say which value is meant. */
export function listsAround(field: Field): Field[] {
  const elements = chainTo(field).filter(({ key }) => key === EVERY);
  return elements.every(isElementOfArray) ? elements.flatMap(({ parent }) => parent ?? []) : [];
}

/** The position of each of a field's values, in the order in which an edit is given them. */
export function positionsOf(field: Field, copier: Copier): Position[] {
  const chain = chainTo(field);
  let places = [{ value: chain[0]?.parent?.values[0], position: [] as Position }];
  for (const link of chain) {
    places = places.flatMap(({ value, position }) => {
      const entries = link.parent?.objects.has(value)
        ? (copier.recipeOf(value as object)?.entries ?? [])
        : [];
      return entries
        .filter(([key]) => (link.parent?.children.has(key) ? key : EVERY) === link.key)
        .map(([key, inner]) => ({
          value: inner,
          position: isElementOfArray(link) ? [...position, key as number] : position,
        }));
    });
  }
  return places.map(({ position }) => position);
}

/** `rows[*].cells[*]` at `[0, 1]` is `rows[0].cells[1]`. */
export function pathAt({ path }: Field, position: Position): Path {
  const indexes = position.values();
  return path.segments.reduce(
    (outer, each) => outer.below(each === ELEMENTS ? (indexes.next().value ?? 0) : each),
    new Path(),
  );
}
