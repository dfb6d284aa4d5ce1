import type { EVERY } from '../../paths/parse';
import type { Path } from '../../paths/path';
import type { Patterns } from '../../paths/patterns';
import type { Key } from '../../paths/trail';
import type { Variant } from '../../schema/unions/variants';
import type { Recipe } from './recipes';

/** One place in a source. All elements of a list are one field, and so are a record's values. */
export interface Field {
  readonly path: Path;
  readonly key: Key | typeof EVERY;
  readonly parent: Field | undefined;
  readonly children: Map<Key | typeof EVERY, Field>;
  /** What it holds: one value for each element of the lists around it, and none if it is left out. */
  readonly values: readonly unknown[];
  /** The first of those values that is neither `null` nor `undefined`. */
  readonly sample: unknown;
  /** How to rebuild that, if it is a container. */
  readonly recipe: Recipe | undefined;
  /** The objects among them, without any that close a cycle. */
  readonly objects: ReadonlySet<unknown>;
  /** All the variants of its schema, and those that its values have taken. */
  readonly variants: readonly Variant[];
  readonly taken: readonly Variant[];
  /** A `single` value is changed as a whole, and a container through its children. `empty` has neither. */
  readonly form: 'single' | 'container' | 'empty';
  readonly isOptional: boolean;
  /** The source's type does not have it, so no mapper could be expected to know of it. */
  readonly isExtra: boolean;
  readonly isInDrops: boolean;
  /** The user gave its value, so its format is kept: a word does not become a numeral. */
  readonly isGiven: boolean;
  /** It is a relation that the mapper has not read so far, and so has no children. */
  readonly isUnread: boolean;
  /** For a backing field that a plain object holds beside its getter, the path of that getter. */
  readonly getter: Path | undefined;
  /** Is given each copy of a plain object that stands for an instance, to notice if the mapper needs more. */
  readonly watchMembers: ((copy: object) => void) | undefined;
  readonly skip: Patterns | undefined;
}

/** A field and all below it, in document order. */
export function allFields(field: Field, found: Field[] = []): Field[] {
  found.push(field);
  field.children.forEach((child) => allFields(child, found));
  return found;
}

/** The variants of the containers around a field, from the outside in. */
export function variantsAround({ parent }: Field): Variant[] {
  return parent ? [...variantsAround(parent), ...parent.taken] : [];
}
