import type { Constant } from '../../compiler/protocol';
import type { Path } from '../../paths/path';
import { type Difference, differencesOf } from '../result/differences';
import type { Change } from '../source/change';
import type { Log } from './log';
import type { Run, Steps, Success } from './run';
import type { Runner } from './runner';

export type Mode = 'plain' | 'thorough' | 'round trip';

/** The fields that seem unused, and the properties that seem never to be set. */
export type Doubts = Readonly<{ suspects: readonly Change['field'][]; unset: readonly Path[] }>;

/** Tells which differences are of interest. */
type Filter = (difference: Difference) => boolean;

const MOST_RERUNS = 20;

const isContainer = ({ field }: Change): number => Number(field.children.size > 0);
const holdsValue = (node: Difference['after']): boolean => !!node && !node.kind;

/** What each step works with, and the two ways to try a change: alone, and on top of a mix. */
export class Search {
  /** @param constants A mapper with no suspect needs none, so they are listed only when they are asked for. */
  constructor(
    readonly mode: Mode,
    readonly runner: Runner,
    readonly log: Log,
    readonly constants: () => readonly Constant[],
  ) {}

  /**
   * Makes one change, and logs what it did.
   * @param isSuspect Whether the field is thought to have no effect. Only then is it told whether it had one.
   */
  *tryChange(from: Success, change: Change, isSuspect = change.field.isInDrops): Steps<boolean> {
    const run = yield* this.runner.runInFull(from, [change]);
    this.log.addChange(change, from, run);
    return isSuspect && (yield* this.confirm(from, run)).length > 0;
  }

  /**
   * Finds out which of these changes show in the result when they are made on top of a mix, and logs
   * those. All are made at once and then halved, so those that show nothing cost one run together.
   * @param places The paths of the result at which a difference counts, if it does not at all of them.
   */
  *tryOnTop(plain: Success, mix: Success, changes: Change[], places?: Path[]): Steps<Change[]> {
    const { runner, log } = this;
    // In `id && randomUUID()`, the id decides whether there is a random value, and is lost all the same.
    const counts: Filter = (each) =>
      (places?.some((place) => each.path.isWithin(place)) ?? true) &&
      (log.noise.isEvidence(each, plain.result) || [each.before, each.after].every(holdsValue));

    // A container that goes would hide what its fields do, so those come first.
    const open = changes.toSorted((a, b) => isContainer(a) - isContainer(b));
    const shown: Change[] = [];
    // The first `quiet` changes are known to show nothing together.
    for (let quiet = 0; quiet < open.length;) {
      let run = yield* runner.run(mix, open);
      if (run.result && (yield* this.confirm(mix, run, counts)).length === 0) break;
      for (let loud = open.length; loud - quiet > 1;) {
        const middle = (quiet + loud) >> 1;
        const half = yield* runner.run(mix, open.slice(0, middle));
        if (!half.result || this.differences(mix, half, counts)[0]) [loud, run] = [middle, half];
        else quiet = middle;
      }
      const [change] = open.splice(quiet, 1) as [Change];
      const differences = yield* this.confirm(mix, run, counts);
      if (differences.length === 0) continue;
      log.addChange(change, mix, run, differences, false);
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

  /** The same, once both runs have been repeated. Among hundreds of runs, a rare random value turns up too. */
  *confirm(before: Success, after: Run, counts?: Filter): Steps<Difference[]> {
    for (let reruns = 0; ; reruns++) {
      const found = this.differences(before, after, counts);
      if (!after.result || found.length === 0 || reruns === 4) return found;
      yield* reruns % 2 ? this.learnNoise(after) : this.learnNoise(before, found);
    }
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
