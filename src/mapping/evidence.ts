// All that the checks may know. The search writes it, and nothing in it can run the mapper.
import type { Check } from '../defaults/rules';
import { EVERY } from '../paths/parse';
import type { Path } from '../paths/path';
import { getOrInsert } from '../runtime/get-or-insert';
import { groupBy } from '../runtime/group-by';
import type { Difference } from './result/differences';
import type { ResultNode } from './result/node';
import type { Change } from './source/change';
import type { Mismatch } from './source/compare';
import type { Field } from './source/field';
import type { Position } from './source/positions';

/** What one change to one field did. */
export interface Effect extends Change {
  /** The field's new value, in the first element that has it. */
  readonly value: unknown;
  /** Whether it alone is to blame for what went wrong. A guess is not, and nor is a change on top of a mix. */
  readonly isBlamed: boolean;
  readonly differences: readonly Difference[];
  /** The values that it turned into `NaN`, an invalid date or text such as "undefined". */
  readonly garbled: readonly ResultNode[];
  /** `isCrash`: the mapper tripped over the value, and did not refuse it with an error of its own. */
  readonly thrown?: { readonly error: unknown; readonly isCrash: boolean } | undefined;
}

/** A value that is not what the result's type says. It has no effect if the full source showed it. */
export type WrongType = Readonly<{ path: Path; node: ResultNode; effect?: Effect; field?: Field }>;
/** A place at which the argument after the call, or the result of a round trip, differs from the source. */
export type Mismatched = Mismatch & { readonly effect?: Effect };

/** What a change to one element alone did. */
export interface ElementEffect {
  readonly position: Position;
  /** The paths at which the result differed. */
  readonly paths: readonly Path[];
  /** It is copied to a property outside any list, as `first` is in `[first, ...rest]`. */
  readonly isTakenOut: boolean;
}

/** The runs that tell which elements of a field a path of the result follows. */
export type ElementRuns = Readonly<{ field: Field; path: Path; effects: readonly ElementEffect[] }>;

/** For each path of the result, the fields that it follows, each with an effect that showed it. */
export type Wires = ReadonlyMap<Path, ReadonlyMap<Path, Effect>>;
type WireTest = (effect: Effect, difference: Difference) => boolean;

/** Why the mixes were cut short: the mapper was slow, the plan was too large, or a mix did not return. */
export type Interruption = 'time' | 'size' | 'hang';

export interface Observations extends Pick<Check, 'rules' | 'reader'> {
  readonly isThorough: boolean;
  /** The fields of the first argument, in all its branches. Several may have one path. */
  readonly fields: readonly Field[];
  readonly effects: readonly Effect[];
  readonly wrongTypes: readonly WrongType[];
  readonly mismatches: readonly Mismatched[];
  /** The first value at each path of the result, the paths that were never set, and those that its type lacks. */
  readonly seen: ReadonlyMap<Path, ResultNode>;
  readonly unset: ReadonlyMap<Path, ResultNode>;
  readonly undeclared: ReadonlyMap<Path, ResultNode>;
  /** The fields at which a recursive source stops. They are not judged. */
  readonly recursionEnds: ReadonlySet<Field>;
  readonly elementRuns: readonly ElementRuns[];
  /** The suspects that the mapper was seen to read. */
  readonly read: ReadonlySet<Path>;
  readonly interruptions: ReadonlySet<Interruption>;
}

export interface Evidence extends Observations {
  /** The effects that are blamed on their field. */
  readonly blamed: readonly Effect[];
  readonly wires: Wires;
  readonly effectsOf: (field: Field) => readonly Effect[];
  /** Whether some change to the field has shown in a result. */
  readonly reachesResult: (field: Field) => boolean;
  /** Whether some change to the field has shown, in a result or as a throw. */
  readonly isUsed: (field: Field) => boolean;
}

export function evidenceFrom(observations: Observations): Evidence {
  const { effects } = observations;
  const byPath = groupBy(effects, ({ field }) => field.path);
  const effectsOf = ({ path }: Field): readonly Effect[] => byPath.get(path) ?? [];
  const reachesResult = (field: Field): boolean =>
    effectsOf(field).some(({ differences }) => differences.length > 0);
  const isUsed = (field: Field): boolean =>
    reachesResult(field) ||
    effectsOf(field).some(({ thrown }) => thrown) ||
    // A list of plain values counts as one field, even if only its length is used.
    (isPlainElement(field) && field.parent !== undefined && isUsed(field.parent));
  const blamed = effects.filter(({ isBlamed }) => isBlamed);
  const wires = wiresAmong(effects);
  return { ...observations, blamed, wires, effectsOf, reachesResult, isUsed };
}

export const isPlainElement = ({ key, children }: Field): boolean =>
  key === EVERY && children.size === 0;

/** A field stands for the containers around it: `address?.city` follows only the city. */
export function wiresAmong(effects: readonly Effect[], counts?: WireTest): Wires {
  const wires = new Map<Path, Map<Path, Effect>>();
  for (const effect of effects) {
    for (const difference of effect.differences) {
      if (counts?.(effect, difference) === false) continue;
      const sources = getOrInsert(wires, difference.path, () => new Map());
      if (!sources.has(effect.field.path)) sources.set(effect.field.path, effect);
    }
  }
  for (const sources of wires.values()) {
    for (const path of sources.keys()) path.parent?.lineage.forEach((each) => sources.delete(each));
  }
  return wires;
}

/** These paths, and those of the containers around them. */
export function withHolders(fields: readonly Field[]): Set<Path> {
  const paths = new Set(fields.map(({ path }) => path));
  for (const { parent } of paths) if (parent) paths.add(parent);
  return paths;
}
