import type { EVERY } from '../../paths/parse';
import type { Patterns } from '../../paths/patterns';
import type { Key } from '../../paths/trail';
import type { Variant } from '../../schema/unions/variants';

/** One place in a source. All elements of a list are one field, and so are a record's values. */
export interface Field {
  readonly path: string;
  readonly key: Key | typeof EVERY;
  readonly parent: Field | undefined;
  readonly children: Map<Key | typeof EVERY, Field>;
  /** What it holds: one value for each element of the lists around it, and none if it is left out. */
  readonly values: readonly unknown[];
  /** The objects among those values, without any that close a cycle. */
  readonly objects: ReadonlySet<unknown>;
  /** All the variants of its schema, and those that its values have taken. */
  readonly variants: readonly Variant[];
  readonly taken: readonly Variant[];
  readonly isOptional: boolean;
  /** The source's type does not have it, so no mapper could be expected to know of it. */
  readonly isExtra: boolean;
  /** The option `drops` lists it. */
  readonly isInDrops: boolean;
  readonly skip: Patterns | undefined;
}

/** A mapper's argument, with its fields. */
export interface Source {
  readonly value: unknown;
  readonly root: Field;
}

/** What an edit gives to have its property left out. */
export const LEFT_OUT = Symbol('left out');

/** Gives a field's new value. `serial` counts the elements of the lists around it. */
export type Edit = (value: unknown, serial: number) => unknown;
export type Edits = ReadonlyMap<Field, Edit>;

export const NO_EDITS: Edits = new Map();

/** A field and all below it, in document order. */
export function allFields(field: Field, found: Field[] = []): Field[] {
  found.push(field);
  field.children.forEach((child) => allFields(child, found));
  return found;
}

/** The first of a field's values that is neither `null` nor `undefined`. */
export function sampleOf({ values }: Field): unknown {
  return values.find((value) => value !== null && value !== undefined);
}

/** The variants of the containers around a field, from the outside in. */
export function variantsAround({ parent }: Field): Variant[] {
  return parent ? [...variantsAround(parent), ...parent.taken] : [];
}
