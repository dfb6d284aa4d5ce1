// A field may count only when others have some values: `nickname ?? name`, or `!deletedAt && !bannedAt`.
// So while a field seems unused or a property unset, many fields are changed at once.
import { suspectsIn } from '../checks/dropped';
import { neverSet } from '../checks/never-set';
import type { Evidence } from '../evidence';
import { allFields, fieldsOf } from '../source/field';
import type { Steps } from './drive';
import { Mixing } from './mixing';
import type { Search } from './search';

/** A rule of four terms holds in about one mix of fifty. */
export const ROUNDS = 320;
/** Where only a leak is sought, the test is about to pass, and should not take long over it. */
const ROUNDS_FOR_LEAKS = 180;

export function* tryMixes(search: Search, evidence: Evidence): Steps<void> {
  const all = suspectsIn(evidence);
  const suspects = new Set(all.map(({ path }) => path));
  const unset = new Set(neverSet(evidence).map(({ path }) => path));
  const { scenarios } = search.log;
  for (const scenario of scenarios) {
    if (suspects.size + unset.size === 0) return;
    const { source, fields } = scenario;
    const isFull = scenario === scenarios[0];
    const isForLeaks =
      unset.size === 0 && all.every((each) => each.isInDrops || !suspects.has(each.path));
    const most = isForLeaks ? ROUNDS_FOR_LEAKS : ROUNDS;
    // The branches share as many rounds again, or a quarter if they hold no suspect themselves.
    const share = fields.some(({ path }) => suspects.has(path)) ? most : most / 4;
    const rounds = isFull ? most : Math.max(8, Math.ceil(share / (scenarios.length - 1)));
    const mixing = new Mixing(search, scenario, evidence, suspects, unset);
    // If there are many branches, each mixes only its own fields.
    const own = isFull ? fieldsOf(source) : fields;
    if (!(yield* mixing.run(own, scenarios.length > 20 ? own : fieldsOf(source), rounds))) return;
  }
}

/** An optional parameter is given only to see whether a property can be set. Nothing else is learnt from it. */
export function* tryOptionalParameters(search: Search, evidence: Evidence): Steps<void> {
  const unset = new Set(neverSet(evidence).map(({ path }) => path));
  const [full] = search.log.scenarios;
  const source =
    full && unset.size > 0 ? search.runner.sources.withAllArguments(full.source) : undefined;
  if (!full || !source) return;
  const mixing = new Mixing(search, { ...full, source }, evidence, new Set(), unset, false);
  yield* mixing.run(
    source.later.flatMap((root) => allFields(root)),
    fieldsOf(source),
    ROUNDS / 4,
  );
  // What an optional parameter lacks is no reason to refuse the check.
  search.runner.sources.standIns.forget();
}
