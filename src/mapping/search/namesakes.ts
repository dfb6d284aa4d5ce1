import { crossed } from '../checks/crossed';
import type { Evidence } from '../evidence';
import { allFields, fieldsOf } from '../source/field';
import { roundsFor } from './draw';
import { Hang, type Steps } from './drive';
import { untriedChangesTo } from './further-values';
import { Mixer } from './mixer';
import { ROUNDS } from './mixes';
import { tryOnTop } from './on-top';
import { type Search, tryChange } from './search';

/** A property that seems crossed may follow its namesake too, but only at times, as in `name: nickname ?? name`. */
export function* tryNamesakes(search: Search, evidence: Evidence): Steps<void> {
  const crossings = crossed(evidence);
  for (const { path, source, namesake, effect } of crossings) {
    const scenario = search.log.scenarios.findLast(({ fields }) => fields.includes(effect.field));
    if (!scenario) continue;
    for (const field of [namesake, source]) {
      for (const change of untriedChangesTo(field, scenario, search, evidence)) {
        if (change.sort === 'value') yield* tryChange(search, scenario, change);
      }
    }

    const mixer = new Mixer(search, scenario, evidence);
    const others = fieldsOf(scenario.source).filter((field) => !field.path.isWithin(namesake.path));
    const share = Math.floor(ROUNDS / crossings.length ** 2);
    const mixes = [
      ...evidence.effectsOf(source).map((change) => mixer.alone(change)),
      ...(share > 0 ? roundsFor(mixer.candidates, share) : []).map((round) =>
        mixer.draw(others, round, () => false),
      ),
    ];
    // Only another value will do. That the namesake guards its neighbour is a crossing still.
    const changes = allFields(namesake).flatMap((field) =>
      field.children.size === 0 ? (mixer.urnOf(field).changes[0] ?? []) : [],
    );
    try {
      for (const { edits } of mixes) {
        const shown = yield* tryOnTop(search, scenario, edits, changes, (each) =>
          each.path.isWithin(path),
        );
        if (shown.length > 0) break;
      }
    } catch (error) {
      if (!(error instanceof Hang)) throw error;
    }
  }
}
