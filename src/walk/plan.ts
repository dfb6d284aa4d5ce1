import type { Check } from '../defaults/rules';
import type { Patterns } from '../paths/patterns';
import type { Key } from '../paths/trail';
import type { Shape } from '../values/shape';

/** What a schema says at one place. Equal ones are one object, or cycles would not end. */
export interface Declarations {
  /** Whether a primitive here might stand where an object should. */
  readonly mayDemandNames: boolean;
  /** Whether nothing but a default may stand here, as for `error: null`. */
  readonly isBoundToDefault: boolean;
  /** Whether it is the root, and the compiler has said that it is never `undefined`. */
  readonly isDefined: boolean;
  /** Whether some branch allows a value of this sort, and has it in its enum. */
  admits(value: unknown): boolean;
  /** Picks among the branches of any union by looking at the value. A plain object needs no shape. */
  of(value: unknown, shape: Shape | undefined, check: Check): Declared;
}

export interface Declared {
  /** The keys that the value must have. */
  readonly keys: readonly Key[];
  /** Whether its type has no member, so that `{}` is all that it can be. */
  readonly isEmptyType: boolean;
  at(key: Key): Slot;
}

export interface Slot {
  /** `covered`: by a schema for all other keys. `unknown`: the holder has a type, which lacks it. */
  readonly sort: 'named' | 'covered' | 'unknown';
  /** Whether its key is among those that the value must have. */
  readonly isOwed: boolean;
  /** Whether the type itself forbids `undefined` here. An optional property is owed, and not required. */
  readonly isRequired: boolean;
  readonly declarations: Declarations | undefined;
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
