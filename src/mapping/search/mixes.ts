// A field may count only when others have some values: `nickname ?? name`, or `!deletedAt && !bannedAt`.
// So while a field seems unused or a property unset, many fields are changed at once.
import type { Evidence } from '../evidence';
import { allFields } from '../source/field';
import { Mixing } from './mixing';
import { ROUNDS } from './rounds';
import type { Steps } from './run';
import type { Doubts, Search } from './search';

/** Where only a leak is sought, the test is about to pass, and should not take long over it. */
const ROUNDS_FOR_LEAKS = 180;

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
    const rounds = at === 0 ? most : Math.max(8, Math.ceil(share / (scenarios.length - 1)));
    const mixing = new Mixing(search, scenario, evidence, { suspects, unset });
    // If there are many branches, each mixes only its own fields.
    const { fields } = scenario.source;
    const own = at === 0 ? fields : scenario.fields;
    if (!(yield* mixing.run(own, scenarios.length > 20 ? own : fields, rounds))) return;
  }
}

/** An optional parameter is given only to see whether a property can be set. Nothing else is learnt from it. */
export function* tryOptionalParameters(search: Search, evidence: Evidence, doubts: Doubts): Steps {
  const { sources } = search.runner;
  const [full] = search.log.scenarios;
  const unset = new Set(doubts.unset);
  if (!full || unset.size === 0) return;
  const source = sources.sourceOf(sources.withLater(sources.argumentsOf(full.source, [])));
  if (source.roots.length === full.source.roots.length) return;
  const later = source.roots.slice(1).flatMap((root) => allFields(root));
  const mixing = new Mixing(search, { ...full, source }, evidence, { unset });
  yield* mixing.run(later, source.fields, ROUNDS / 4);
  // What an optional parameter lacks is no reason to refuse the check.
  sources.standIns.forget();
}
