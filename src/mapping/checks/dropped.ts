import { longEnumContexts, singleFieldContexts, uniformContexts } from '../runs/contexts';
import type { Effect } from '../runs/effect';
import { tryInContexts } from '../runs/try-in-contexts';
import type { Field } from '../source/field';
import { type MapperCheck, firstAtEachPath } from './check';

export interface Dropped {
  readonly path: string;
  /** The first change that made no difference. There is none for a whole container. */
  readonly effect: Effect | undefined;
}

/** No change to a field of the source changes the result. Fields in `drops` get the same runs, to show a leak. */
export const dropped: MapperCheck<Dropped> = {
  *tryValues(runs, scenario) {
    for (const field of runs.unusedAmong(scenario.fields)) {
      const members = field.isInDrops ? [] : (runs.untriedMembers.get(field) ?? []);
      const changes = [...runs.furtherValuesFor(field), ...members];
      yield* runs.tryUntil(scenario, changes, () => runs.reachesResult(field));
    }
  },

  *tryContexts(runs, scenario) {
    const unused = runs.unusedAmong(scenario.fields);
    if (unused.length === 0) return;
    const contexts = [...singleFieldContexts(runs, scenario), ...uniformContexts(runs, scenario)];
    yield* tryInContexts(runs, scenario, contexts, unused);
    const unexcused = runs.unusedAmong(unused).filter(({ isInDrops }) => !isInDrops);
    yield* tryInContexts(runs, scenario, longEnumContexts(runs, scenario), unexcused);
  },

  find(runs) {
    const { fields } = runs;
    // The fields that are used or excused, and the containers around them.
    const accountedFor = new Set<string>();
    for (const field of fields.filter((each) => each.isInDrops || runs.isUsed(each))) {
      for (let link: Field | undefined = field; link; link = link.parent) {
        accountedFor.add(link.path);
      }
    }

    const unused = runs.unusedAmong(fields).filter(({ path }) => !accountedFor.has(path));
    return firstAtEachPath(
      unused.map((field) => {
        // Where nothing in a container is used, the container is reported in place of its fields.
        let top = field;
        while (top.parent?.parent && !accountedFor.has(top.parent.path)) top = top.parent;
        return { path: top.path, effect: top === field ? runs.effectsOf(field)[0] : undefined };
      }),
    );
  },
};
