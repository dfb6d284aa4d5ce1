import { crossed } from '../checks/crossed';
import type { Evidence } from '../evidence';
import { allFields } from '../source/field';
import { furtherValuesOf } from './further-values';
import { Mixing } from './mixing';
import { ROUNDS } from './rounds';
import type { Steps } from './run';
import type { Search } from './search';

/** A property that seems crossed may follow its namesake too, but only at times, as in `name: nickname ?? name`. */
export function* tryNamesakes(search: Search, evidence: Evidence): Steps {
  const crossings = crossed(evidence);
  const rounds = Math.floor(ROUNDS / crossings.length ** 2);
  for (const { path, source, namesake, effect } of crossings) {
    const scenario = search.log.scenarios.findLast(({ fields }) => fields.includes(effect.field));
    if (!scenario) continue;
    const further = [namesake, source].flatMap((field) => furtherValuesOf(field, evidence));
    for (const change of further) yield* search.tryChange(scenario, change);

    const leaves = allFields(namesake).filter(({ children }) => children.size === 0);
    const goals = { suspects: new Set(leaves.map((leaf) => leaf.path)), copiedTo: [path] };
    const others = scenario.source.fields.filter((field) => !field.path.isWithin(namesake.path));
    yield* new Mixing(search, scenario, evidence, goals).run(allFields(source), others, rounds);
  }
}
