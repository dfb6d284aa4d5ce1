import type { Path } from '../../paths/path';
import { type Difference, differencesOf } from '../result/differences';
import type { Change } from '../source/change';
import type { Log } from './log';
import { Reach } from './reach';
import type { Run, Steps, Success } from './run';
import type { Runner } from './runner';

export type Mode = 'plain' | 'thorough' | 'round trip' | 'exact round trip';

/** Tells which differences are of interest. */
type Filter = (difference: Difference) => boolean;

/** How often a source is rerun to see whether a path that is random for another source is so for this one. */
const MOST_RERUNS = 20;
/** How often two runs that differ are repeated: to see whether a closer look is worth it, and before an effect is logged. */
const FEW_REPEATS = 2;
const MANY_REPEATS = 8;
/** The most mixes that the plans of one check may add to the random ones. */
const MOST_PLANNED_MIXES = 1000;

const isContainer = ({ field }: Change): number => Number(field.children.size > 0);
const holdsValue = (node: Difference['after']): boolean => !!node && !node.kind;

/** What each step works with, and the two ways to try a change: alone, and on top of a mix. */
export class Search {
  readonly reach = new Reach();
  plannedMixesLeft = MOST_PLANNED_MIXES;

  constructor(
    readonly mode: Mode,
    readonly runner: Runner,
    readonly log: Log,
  ) {}

  /** Makes one change, and logs what it did. */
  *tryChange(from: Success, change: Change): Steps {
    if (change.field.isInDrops) yield* this.trySuspect(from, change);
    else this.log.addChange(change, from, yield* this.runner.runAndInspect(from, [change]));
  }

  /** Does the same for a field that is thought to have no effect, and tells whether it had one after all. */
  *trySuspect(from: Success, change: Change): Steps<boolean> {
    const run = yield* this.runner.runAndInspect(from, [change]);
    this.log.addChange(change, from, run);
    return (yield* this.confirm(from, run)).length > 0;
  }

  /**
   * Finds out which of these changes show in the result when they are made on top of a mix, and logs
   * those. All are made at once and then halved, so those that show nothing cost one run together.
   * @param places The paths of the result at which a difference counts, if it does not at all of them.
   */
  *tryOnTop(
    plain: Success,
    mix: Success,
    changes: Change[],
    places?: readonly Path[],
  ): Steps<Change[]> {
    const { runner, log } = this;
    // In `id && randomUUID()`, the id decides whether there is a random value, and is lost all the same.
    const counts: Filter = (each) =>
      (places?.some((place) => each.path.isWithin(place)) ?? true) &&
      (log.noise.isEvidence(each, plain.result) || [each.before, each.after].every(holdsValue));

    // A container that goes would hide what its fields do, so those come first.
    const open = changes.toSorted((a, b) => isContainer(a) - isContainer(b));
    const shown: Change[] = [];
    // The first `quiet` changes are known to show nothing together, and the first `loud` to show something.
    let quiet = 0;
    while (quiet < open.length) {
      let run = yield* runner.run(mix, open);
      if (run.result && (yield* this.confirm(mix, run, counts, FEW_REPEATS)).length === 0) break;
      let loud = open.length;
      while (loud - quiet > 1) {
        const middle = (quiet + loud) >> 1;
        const half = yield* runner.run(mix, open.slice(0, middle));
        if (half.result && this.differences(mix, half, counts).length === 0) {
          quiet = middle;
        } else {
          loud = middle;
          run = half;
        }
      }
      const [change] = open.splice(quiet, 1) as [Change];
      const differences = yield* this.confirm(mix, run, counts);
      if (differences.length === 0) continue;
      log.addChangeOnTop(change, mix, run, differences);
      shown.push(change);
    }
    return shown;
  }

  /** How a run differs from the one that it started from, beyond the noise that is known so far. */
  differences(before: Success, after: Run, counts: Filter = () => true): Difference[] {
    const changes = after.changes.slice(before.changes.length);
    const all = differencesOf(before.result, after.result);
    return all.filter((it) => counts(it) && this.log.noise.isEvidence(it, before.result, changes));
  }

  /** The differences that are left once both runs have been repeated. Among hundreds of runs, a rare random value turns up too. */
  *confirm(
    before: Success,
    after: Run,
    counts?: Filter,
    repeats = MANY_REPEATS,
  ): Steps<Difference[]> {
    let found = this.differences(before, after, counts);
    for (let repeat = 0; after.result && repeat < repeats && found.length > 0; repeat++) {
      yield* this.learnNoise(before, found);
      yield* this.learnNoise(after);
      found = this.differences(before, after, counts);
    }
    return found;
  }

  /**
   * Repeats a run, to learn which paths differ though the source does not.
   * @param places Those of interest. One that is random for another source gets more runs, since a random boolean can repeat by chance.
   */
  *learnNoise(run: Success, places: readonly { path: Path }[] = []): Steps {
    for (let runs = 0; runs < MOST_RERUNS; runs++) {
      const { result } = yield* this.runner.run(run);
      if (result) this.log.noise.note(run.result, result);
      if (!places.some(({ path }) => this.log.noise.isInDoubt(path, run.result))) return;
    }
  }
}
