import { crossed } from '../checks/crossed';
import type { Evidence } from '../evidence';
import { allFields } from '../source/field';
import { Hang } from './drive';
import { furtherValuesOf } from './further-values';
import { Mixer } from './mixer';
import { ROUNDS, roundsFor } from './rounds';
import type { Steps } from './run';
import type { Filter, Search } from './search';

/** A property that seems crossed may follow its namesake too, but only at times, as in `name: nickname ?? name`. */
export function* tryNamesakes(search: Search, evidence: Evidence): Steps {
  const crossings = crossed(evidence);
  const share = Math.floor(ROUNDS / crossings.length ** 2);
  for (const { path, source, namesake, effect } of crossings) {
    const scenario = search.log.scenarios.findLast(({ fields }) => fields.includes(effect.field));
    if (!scenario) continue;
    for (const change of [namesake, source].flatMap((field) => furtherValuesOf(field, evidence))) {
      yield* search.tryChange(scenario, change);
    }

    const mixer = new Mixer(search, scenario, evidence);
    const others = scenario.source.fields.filter((field) => !field.path.isWithin(namesake.path));
    const rounds = share > 0 ? roundsFor(mixer.candidates.literals, share) : [];
    const singles = evidence.effectsOf(source).map((change) => [change]);
    // Only another value will do. That the namesake guards its neighbour is a crossing still.
    const leaves = allFields(namesake).filter(({ children }) => children.size === 0);
    const flips = leaves.flatMap((field) => mixer.changesTo(field)[0] ?? []);
    const counts: Filter = (difference) => difference.path.isWithin(path);
    try {
      for (const changes of [...singles, ...rounds.map((round) => mixer.draw(others, round))]) {
        const mix = yield* search.runner.run(scenario, changes);
        if (mix.result && (yield* search.tryOnTop(scenario.result, mix, flips, counts))[0]) break;
      }
    } catch (error) {
      if (!(error instanceof Hang)) throw error;
    }
  }
}
