import type { Change } from '../source/change';
import type { Scenario, Steps, Success } from './run';
import type { Filter, Search } from './search';

/**
 * Finds out which of these changes show in the result when they are made on top of a mix, and logs
 * those. All are made at once and then halved, so those that show nothing cost one run together.
 */
export function* tryOnTop(
  search: Search,
  scenario: Scenario,
  mix: Success,
  changes: readonly Change[],
  isOfInterest: Filter = () => true,
): Steps<Change[]> {
  const { runner, log } = search;
  // In `id && randomUUID()`, the id decides whether there is a random value, and is lost all the same.
  const counts: Filter = (each) =>
    isOfInterest(each) &&
    (log.noise.isEvidence(each, scenario.result) ||
      [each.before, each.after].every((node) => node && !node.kind));

  // A container that goes would hide what its fields do, so those come first.
  const open = changes.toSorted((a, b) => isContainer(a) - isContainer(b));
  const shown: Change[] = [];
  // The first `quiet` changes are known to show nothing together.
  for (let quiet = 0; quiet < open.length;) {
    let run = yield* runner.run(mix, open);
    if (run.result && (yield* search.confirm(mix, run, counts)).length === 0) break;
    for (let loud = open.length; loud - quiet > 1;) {
      const middle = (quiet + loud) >> 1;
      const half = yield* runner.run(mix, open.slice(0, middle));
      if (!half.result || search.differences(mix, half, counts)[0]) [loud, run] = [middle, half];
      else quiet = middle;
    }
    const [change] = open.splice(quiet, 1) as [Change];
    const differences = yield* search.confirm(mix, run, counts);
    if (differences.length === 0) continue;
    log.addFlow(change, mix, differences);
    shown.push(change);
  }
  return shown;
}

const isContainer = ({ field }: Change): number => Number(field.children.size > 0);
