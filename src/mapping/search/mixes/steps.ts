// A field may count only when others have some values: `nickname ?? name`, or `!deletedAt && !bannedAt`.
// So while a field seems unused or a property unset, many fields are changed at once.
import { groupBy } from '../../../runtime/group-by';
import type { Crossing, Doubts } from '../../doubts';
import type { Evidence } from '../../evidence';
import { type Field, allFields } from '../../source/field';
import { tryFurtherValuesOf } from '../further-values';
import type { Steps } from '../run';
import type { Search } from '../search';
import { Hunt } from './hunt';

/** A rule of four terms, which the plan does not cover, holds in about one mix of fifty. */
const ROUNDS = 320;
/** Where only a leak is sought, the test is about to pass, and should not take long over it. */
const ROUNDS_FOR_LEAKS = 180;
const LEAST_ROUNDS_FOR_A_BRANCH = 8;
/** With more scenarios than this, each branch mixes only its own fields. */
const MOST_SCENARIOS_MIXED_IN_FULL = 20;

export function* tryMixes(search: Search, evidence: Evidence, doubts: Doubts): Steps {
  const suspects = new Set(doubts.suspects.map(({ path }) => path));
  const unset = new Set(doubts.unset);
  const { scenarios } = search.log;
  for (const [at, scenario] of scenarios.entries()) {
    if (suspects.size + unset.size === 0) return;
    const seemsDropped = doubts.suspects.some((it) => !it.isInDrops && suspects.has(it.path));
    const most = seemsDropped || unset.size > 0 ? ROUNDS : ROUNDS_FOR_LEAKS;
    // The branches share as many rounds again, or a quarter if they hold no suspect themselves.
    const share = scenario.fields.some(({ path }) => suspects.has(path)) ? most : most / 4;
    const ofBranch = Math.max(LEAST_ROUNDS_FOR_A_BRANCH, Math.ceil(share / (scenarios.length - 1)));

    const { fields } = scenario.source;
    const own = at === 0 ? fields : scenario.fields;
    const mixed = scenarios.length > MOST_SCENARIOS_MIXED_IN_FULL ? own : fields;
    const hunt = new Hunt(search, scenario, evidence, { suspects, unset });
    if (!(yield* hunt.run({ own, mixed, rounds: at === 0 ? most : ofBranch }))) return;
  }
}

/** A property that seems crossed may follow its namesake too, but only at times, as in `name: nickname ?? name`. */
export function* tryNamesakes(search: Search, evidence: Evidence, doubts: Doubts): Steps {
  const byScenario = groupBy(doubts.crossings, ({ effect }) => search.log.scenarioOf(effect.field));
  for (const [scenario, crossings] of byScenario) {
    if (!scenario) continue;
    for (const group of independentGroupsOf(crossings)) {
      const namesakes = group.map(({ namesake }) => namesake);
      const sources = group.map(({ source }) => source);
      yield* tryFurtherValuesOf([...namesakes, ...sources], search, scenario, evidence);

      const leaves = namesakes
        .flatMap((each) => allFields(each))
        .filter((it) => it.children.size === 0);
      const suspects = new Set(leaves.map(({ path }) => path));
      const copiedTo = group.map(({ path }) => path);
      const mixed = scenario.source.fields.filter((field) => !isWithinAny(field, namesakes));
      const hunt = new Hunt(search, scenario, evidence, { suspects, copiedTo });
      yield* hunt.run({ own: mixed, mixed, rounds: ROUNDS });
    }
  }
}

const isWithinAny = ({ path }: Field, holders: readonly Field[]): boolean =>
  holders.some((holder) => path.isWithin(holder.path));

/** Crossings share their mixes, unless the namesake of one feeds the property of another, as in a swap. */
function independentGroupsOf(crossings: readonly Crossing[]): Crossing[][] {
  const feeds = (a: Crossing, b: Crossing): boolean => isWithinAny(b.source, [a.namesake]);
  const groups: Crossing[][] = [];
  for (const crossing of crossings) {
    const isIndependent = (other: Crossing): boolean =>
      !feeds(other, crossing) && !feeds(crossing, other);
    const group = groups.find((each) => each.every(isIndependent));
    if (group) group.push(crossing);
    else groups.push([crossing]);
  }
  return groups;
}

/** An optional parameter is given only to see whether a property can be set. Nothing else is learnt from it. */
export function* tryOptionalParameters(search: Search, evidence: Evidence, doubts: Doubts): Steps {
  const { sources } = search.runner;
  const [full] = search.log.scenarios;
  if (!full || doubts.unset.length === 0) return;
  const source = sources.sourceOf(sources.withLater(sources.argumentsOf(full.source, [])));
  if (source.roots.length === full.source.roots.length) return;
  const own = source.roots.slice(1).flatMap((root) => allFields(root));
  const hunt = new Hunt(search, { ...full, source }, evidence, { unset: new Set(doubts.unset) });
  yield* hunt.run({ own, mixed: source.fields, rounds: ROUNDS / 4 });
  // What an optional parameter lacks is no reason to refuse the check.
  sources.standIns.forget();
}
