import { firstAtEachPath } from '../../../paths/first-at-each';
import { EVERY } from '../../../paths/parse';
import type { Effect } from '../../runs/effect';
import type { Inspector } from '../../runs/runner';
import { type Mismatch, mismatchesOf } from '../../source/compare';
import { type Edit, sampleOf } from '../../source/field';
import type { SourceSettings } from '../../source/layout';
import type { MapperCheck } from '../check';

export interface SourceChange {
  readonly path: string;
  readonly mismatch: Mismatch;
  /** The change that showed it. There is none if a full source did. */
  readonly effect?: Effect;
}

/** Compares each argument, after the call, with what it was before. */
export function sourceInspector({ copier, skip }: SourceSettings): Inspector {
  const comparison = { reader: copier.reader, ignored: skip, isNullAbsence: false };
  return ({ root, given, untouched }) => mismatchesOf(untouched, given, root, comparison);
}

/** The source is not as it was after the call. */
export const changesItsSource: MapperCheck<SourceChange> = {
  isThorough: true,

  /** A list that we have filled is in order already, so `sort()` would leave it alone. */
  *tryLast(runs) {
    const edit: Edit = (list) => (Array.isArray(list) ? list.toReversed() : list);
    for (const scenario of runs.scenarios) {
      for (const field of scenario.fields.filter(
        ({ children }) => children.size === 1 && children.has(EVERY),
      )) {
        if (Array.isArray(sampleOf(field))) {
          yield* runs.tryThoroughly(scenario, { field, sort: 'value', edit });
        }
      }
    }
  },

  find: (runs) =>
    firstAtEachPath([
      ...runs.scenarios.flatMap(({ mismatches }) =>
        mismatches.map((mismatch) => ({ path: mismatch.path, mismatch })),
      ),
      ...runs.soundEffects.flatMap((effect) =>
        (effect.mismatches ?? []).map((mismatch) => ({ path: mismatch.path, mismatch, effect })),
      ),
    ]),
};
