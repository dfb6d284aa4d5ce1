import { suspectsIn } from '../checks/dropped';
import { neverSet } from '../checks/never-set';
import type { Evidence } from '../evidence';
import { ensureNoObstacle } from '../obstacles';
import type { SetUp } from '../set-up';
import * as allowed from '../source/allowed';
import { type Change, editing, ifAny } from '../source/change';
import type { Field } from '../source/field';
import { untypedGuessesAt } from '../source/guesses';
import type { Source } from '../source/sources';
import { valueChangesTo } from '../source/value-changes';
import { tryEachElement } from './elements';
import { FirstChanges } from './first-changes';
import { tryFurtherValues } from './further-values';
import { tryMixes, tryOptionalParameters } from './mixes';
import { tryNamesakes } from './namesakes';
import type { Steps } from './run';
import type { Doubts, Mode, Search } from './search';
import { tryZeroesTogether } from './zeroes';

/** The mapper threw on the full source, so nothing can be learnt. */
export type Crash = Readonly<{ error: unknown; root: Field }>;

/** A step is given what is known so far, and makes more runs only where that leaves a doubt. */
type Step = (search: Search, evidence: Evidence, doubts: Doubts) => Steps;

/** What comes after the first changes, in order. */
const PLAIN: readonly Step[] = [tryFurtherValues, tryMixes, tryNamesakes, tryOptionalParameters];
const STEPS: Readonly<Record<Mode, readonly Step[]>> = {
  plain: PLAIN,
  thorough: [...PLAIN, tryZeroesTogether, tryEachElement],
  'round trip': [],
};

/** Of a longer enum, a plain check tries only two members at first. */
const MEMBERS_AT_FIRST = 10;

function firstChangesTo(mode: Mode, field: Field, { parsed }: Source): Change[] {
  const [members, edges] = [allowed.memberChangesTo(field), allowed.edgeChangesTo(field)];
  if (field.isUnread) return edges;
  const [first] = field.form === 'single' && mode !== 'round trip' ? valueChangesTo(field) : [];
  const [values, untyped] = [first ? [first] : [], untypedGuessesAt(field)];
  if (mode === 'plain') {
    const some = members.length > MEMBERS_AT_FIRST ? members.slice(0, 2) : members;
    return [...values, ...some, ...edges, ...untyped];
  }

  const isText = allowed.isFreeText(field) && !parsed.has(field.path);
  const blank = isText ? ifAny(editing(field, 'blank', () => '')) : [];
  const uneven = [members[0], edges.find(({ sort }) => sort === 'empty')];
  const changes = [...members, ...edges, ...blank, ...uneven.flatMap(allowed.unevenChangesLike)];
  if (mode === 'round trip') {
    const quoted = editing(field, 'value', (text) => `${text as string} "\\é`);
    return [...changes, ...(isText ? ifAny(quoted) : [])];
  }
  // A list that we have filled is in order already, so `sort()` would leave it alone.
  const reversed = allowed.listChangesTo(field, 'value', (list) => list.toReversed());
  return [...values, ...changes, ...untyped, ...reversed];
}

export function* takeSteps(search: Search, source: Source, setUp: SetUp): Steps<Evidence | Crash> {
  const { runner, log, mode } = search;
  const full = yield* new FirstChanges(search, firstChangesTo.bind(null, mode)).make(source);
  ensureNoObstacle(setUp, source, !full.result);
  if (!full.result) return { error: full.error, root: source.root };

  let evidence = log.evidence();
  let doubts: Doubts | undefined;
  for (const step of STEPS[mode]) {
    doubts ??= {
      suspects: suspectsIn(evidence),
      unset: neverSet(evidence).map(({ path }) => path),
    };
    const { calls } = runner;
    yield* step(search, evidence, doubts);
    if (runner.calls === calls) continue;
    // A clock may have ticked during those runs, which must not pass for an effect.
    for (const scenario of log.scenarios) yield* search.learnNoise(scenario);
    ensureNoObstacle(setUp, source, false);
    [evidence, doubts] = [log.evidence(), undefined];
  }
  return evidence;
}
