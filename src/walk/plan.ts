import type { Check } from '../defaults/rules';
import type { Patterns } from '../paths/patterns';
import type { Key } from '../paths/trail';
import type { Reader } from '../values/reader';

/** What a schema says at one place. Equal ones are one object, or cycles would not end. */
export interface Declarations {
  /** Picks among the branches of any union by looking at the value. */
  of(value: object, reader: Reader): Declared;
}

export interface Declared {
  readonly keys: readonly Key[];
  below(key: Key): Declarations | undefined;
}

/** What applies at one path to an object. Another path to it may be owed a second look. */
export interface Terms {
  readonly patterns: Patterns | undefined;
  readonly declarations: Declarations | undefined;
  /** How many more levels the `depth` option lets the walk look at. */
  readonly levelsLeft: number;
}

/** All that a walk is told. Its terms are those of the root. */
export interface Plan extends Check, Terms {
  readonly root: object;
}
