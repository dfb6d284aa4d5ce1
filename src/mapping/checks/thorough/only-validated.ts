import { firstAtEachPath } from '../../../paths/first-at-each';
import { namesIn } from '../../../paths/names';
import { singleFieldContexts } from '../../runs/contexts';
import type { Runs } from '../../runs/runs';
import { tryInContexts } from '../../runs/try-in-contexts';
import type { Field } from '../../source/field';
import type { MapperCheck } from '../check';
import type { Dropped } from '../dropped';

/** A throw is all that a field ever causes, though the result has a property of its name. It is reported as dropped. */
export const onlyValidated: MapperCheck<Dropped> = {
  isThorough: true,

  /** The throw has spared it the runs that an unused field gets. */
  *tryLast(runs) {
    for (const scenario of runs.scenarios) {
      for (const field of suspectsAmong(scenario.fields, runs)) {
        yield* runs.tryUntil(scenario, runs.furtherValuesFor(field), () =>
          runs.reachesResult(field),
        );
      }
      const suspects = suspectsAmong(scenario.fields, runs);
      if (suspects.length > 0) {
        yield* tryInContexts(runs, scenario, singleFieldContexts(runs, scenario), suspects);
      }
    }
  },

  find: (runs) =>
    firstAtEachPath(
      suspectsAmong(runs.fields, runs).flatMap((field) => {
        // If the mapper takes one value only, a constant is as good as a copy.
        const effect = runs
          .effectsOf(field)
          .find(({ sort, thrown }) => !thrown && (sort === 'value' || sort === 'member'));
        return effect ? { path: field.path, field, effect, obstacle: undefined } : [];
      }),
    ),
};

function suspectsAmong(fields: readonly Field[], runs: Runs): Field[] {
  const hasTwin = ({ path }: Field): boolean =>
    [...runs.history.seen.keys()].some((each) => namesIn(each).at(-1) === namesIn(path).at(-1));
  return fields.filter(
    (field) =>
      field.children.size === 0 &&
      !field.isInDrops &&
      runs.effectsOf(field).some(({ thrown }) => thrown) &&
      !runs.reachesResult(field) &&
      hasTwin(field),
  );
}
