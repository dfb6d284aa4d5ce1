import type { Effect } from '../evidence';
import type { Difference } from '../result/differences';
import type { Change } from '../source/changes';
import type { Edits } from '../source/field';
import type { Steps } from './drive';
import { type Scenario, withoutNoise } from './log';
import type { Search } from './search';

export function withChanges(mix: Edits, changes: readonly Change[]): Edits {
  const edits = new Map(mix);
  for (const { field, edit } of changes) edits.set(field.path, edit);
  return edits;
}

/**
 * Finds out which of these changes show in the result when they are made on top of a mix, and logs
 * those. All are made at once and then halved, so those that show nothing cost one run together.
 * @param counts Which differences are of interest.
 */
export function* tryOnTop(
  { runner, log }: Search,
  scenario: Scenario,
  mix: Edits,
  changes: readonly Change[],
  counts: (difference: Difference) => boolean = () => true,
): Steps<Change[]> {
  const { source } = scenario;
  const { result } =
    changes.length > 0 ? yield* runner.run(source, mix, { like: scenario.result }) : {};
  if (!result) return [];
  const baseline = { source, edits: mix, result, noise: scenario.noise.forAnotherSource() };
  let hasLearntNoise = false;
  // In `id && randomUUID()`, the id decides whether there is a random value, and is lost all the same.
  const isOfUse = (each: Difference): boolean =>
    counts(each) &&
    (scenario.noise.isEvidence(each) ||
      [each.before, each.after].every((node) => node && !node.kind));

  /** What the last of these changes did, if the others did nothing. There is none if the result is the same. */
  function* effectOf(some: readonly Change[]): Steps<Effect | undefined> {
    const last = some.at(-1);
    if (!last) return undefined;
    const outcome = yield* runner.run(source, withChanges(mix, some), { like: result });
    const all = log.effectOf(last, outcome, baseline.result);
    const effect = { ...all, isBlamed: false, differences: all.differences.filter(isOfUse) };
    const paths = (): Difference['path'][] => {
      const secrets = some.filter(({ field }) => field.isInDrops);
      return [
        effect,
        ...secrets.map(({ field, edit }) => ({ ...effect, field, value: edit(field.sample, 0) })),
      ]
        .flatMap((each) => withoutNoise(each, [baseline.noise]).differences)
        .map(({ path }) => path);
    };
    if (!hasLearntNoise && paths().length > 0) {
      hasLearntNoise = true;
      yield* runner.learnNoise(baseline, paths());
    }
    return (effect.thrown ?? paths().length > 0) ? effect : undefined;
  }

  const [open, shown] = [[...changes], [] as Change[]];
  // The first `quiet` changes are known to show nothing together.
  for (let quiet = 0; quiet < open.length;) {
    let effect = yield* effectOf(open);
    if (!effect) break;
    for (let loud = open.length; loud - quiet > 1;) {
      const middle = (quiet + loud) >> 1;
      const found: Effect | undefined = yield* effectOf(open.slice(0, middle));
      if (found) [loud, effect] = [middle, found];
      else quiet = middle;
    }
    const some = open.slice(0, quiet + 1);
    const [change] = open.splice(quiet, 1) as [Change];
    if (effect.thrown) continue;
    // Among hundreds of mixes, a rare random value turns up too. A true effect is there each time.
    yield* runner.learnNoise(
      baseline,
      effect.differences.map(({ path }) => path),
    );
    if (!(yield* effectOf(some)) || !(yield* effectOf(some))) continue;
    log.add(effect, baseline.noise);
    shown.push(change);
  }
  return shown;
}
