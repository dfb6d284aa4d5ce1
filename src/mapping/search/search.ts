import type { Constant } from '../../compiler/protocol';
import { type Difference, differencesOf } from '../result/differences';
import type { Change } from '../source/change';
import type { Steps } from './drive';
import type { Log } from './log';
import type { Run, Runner, Success } from './runner';

/** What each step of the search works with. */
export interface Search {
  readonly mode: 'plain' | 'thorough' | 'round trip';
  readonly runner: Runner;
  readonly log: Log;
  /** A mapper with no suspect needs none, so they are listed only when they are asked for. */
  readonly constants: () => readonly Constant[];
}

/** Tells which differences are of interest. */
export type Filter = (difference: Difference) => boolean;

/** How a run differs from the one that it started from, beyond the noise that is known so far. */
export function differencesIn({ log }: Search, before: Success, after: Run): Difference[] {
  const changes = after.changes.slice(before.changes.length);
  const all = after.result ? differencesOf(before.result, after.result) : [];
  return all.filter((each) => log.isEvidence(each, before.result, changes));
}

/**
 * The same, for a change that was thought to have no effect. Among hundreds of runs a rare random value
 * turns up too, so both runs are repeated for as long as a difference is left.
 */
export function* confirmed(
  search: Search,
  before: Success,
  after: Run,
  counts?: Filter,
): Steps<Difference[]> {
  for (let reruns = 0; ; reruns++) {
    const found = differencesIn(search, before, after).filter(counts ?? Boolean);
    if (!after.result || found.length === 0 || reruns === 4) return found;
    const paths = found.map(({ path }) => path);
    yield* reruns % 2 ? search.runner.learnNoise(after) : search.runner.learnNoise(before, paths);
  }
}

/**
 * Makes one change, and logs what it did.
 * @param isSuspect Whether the field is thought to have no effect. Only then is it told whether it had one.
 */
export function* tryChange(
  search: Search,
  from: Success,
  change: Change,
  isSuspect = false,
): Steps<boolean> {
  const run = yield* search.runner.runInFull(from, [change]);
  search.log.add(change, from, run);
  return (isSuspect || change.field.isInDrops) && (yield* confirmed(search, from, run)).length > 0;
}
