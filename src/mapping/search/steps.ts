import type { Evidence } from '../evidence';
import {
  type Change,
  edgeChangesTo,
  isFreeText,
  listChangesTo,
  memberChangesTo,
  textChangesTo,
  unevenChangesAmong,
} from '../source/changes';
import type { Field, Source } from '../source/field';
import { untypedGuessesAt } from '../source/guesses';
import { firstValueChangeTo } from '../source/value-changes';
import type { Steps } from './drive';
import { tryEachElement } from './elements';
import { type Crash, FirstChanges } from './first-changes';
import { tryFurtherValues } from './further-values';
import { tryMixes, tryOptionalParameters } from './mixes';
import { tryNamesakes } from './namesakes';
import type { Search } from './search';
import { tryZeroesTogether } from './zeroes';

/** A step is given what is known so far, and makes more runs only where that leaves a doubt. */
type Step = (search: Search, evidence: Evidence) => Steps<void>;

/** What comes after the first changes, in order. */
const STEPS: Readonly<Record<Search['mode'], readonly Step[]>> = {
  plain: [tryFurtherValues, tryMixes, tryNamesakes, tryOptionalParameters],
  thorough: [
    tryFurtherValues,
    tryMixes,
    tryNamesakes,
    tryZeroesTogether,
    tryEachElement,
    tryOptionalParameters,
  ],
  'round trip': [],
};

/** Of a longer enum, a plain check tries only two members at first. */
const MEMBERS_AT_FIRST = 10;

function firstChangesTo(field: Field, source: Source, { mode, runner }: Search): Change[] {
  const members = memberChangesTo(field);
  const edges = edgeChangesTo(field, runner.sources.copier);
  if (field.isUnread) return edges;
  if (mode === 'plain') {
    const some = members.length > MEMBERS_AT_FIRST ? members.slice(0, 2) : members;
    return [...firstValueChangeTo(field), ...some, ...edges, ...untypedGuessesAt(field)];
  }

  const isText = isFreeText(field, source);
  const changes = [
    ...members,
    ...edges,
    ...(isText ? textChangesTo(field, 'blank', () => '') : []),
  ];
  changes.push(...unevenChangesAmong(changes));
  if (mode === 'round trip') {
    return [...changes, ...(isText ? textChangesTo(field, 'value', (text) => `${text} "\\é`) : [])];
  }
  // A list that we have filled is in order already, so `sort()` would leave it alone.
  const reversed = listChangesTo(field, 'value', (list) => list.toReversed());
  return [...firstValueChangeTo(field), ...changes, ...untypedGuessesAt(field), ...reversed];
}

/** @param ensureNoObstacle Throws if the mapper has needed a value that could not be made. */
export function* takeSteps(
  search: Search,
  source: Source,
  ensureNoObstacle: () => void,
): Steps<Evidence | Crash> {
  const { runner, log } = search;
  const crash = yield* new FirstChanges(search, (...at) => firstChangesTo(...at, search)).make(
    source,
  );
  if (crash) return crash;

  let evidence = log.evidence();
  for (const step of STEPS[search.mode]) {
    const { calls } = runner;
    if (runner.isOutdated) break;
    ensureNoObstacle();
    yield* step(search, evidence);
    if (runner.calls === calls) continue;
    // A clock may have ticked during those runs, which must not pass for an effect.
    for (const scenario of log.scenarios) yield* runner.learnNoise(scenario);
    evidence = log.evidence();
  }
  if (!runner.isOutdated) ensureNoObstacle();
  return evidence;
}
