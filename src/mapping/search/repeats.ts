// With `sampled: Math.random() < 0.1`, one run in ten differs by chance, and its change would get the credit.
// So a difference that does not show the new value must come again each time that its change is made.
import type { Path } from '../../paths/path';
import { groupBy } from '../../runtime/group-by';
import type { Effect } from '../evidence';
import { type Difference, differencesOf } from '../result/differences';
import type { Steps, Success } from './run';
import type { Search } from './search';

/** A flag that is on half of the time gets past these, and past the reruns of the source, about once in 4,000 checks. */
const REPEATS = 8;

/** A difference to confirm, with the change that made it and the run that it started from. */
interface Claim {
  readonly from: Success;
  readonly effect: Effect;
  readonly difference: Difference;
}

/** Whether the field plainly went there. A flag has the right value by chance too often. */
function isPlainCopy({ field, value }: Effect, { path, after }: Difference): boolean {
  if (typeof after?.value === 'boolean') return false;
  return path.name === field.path.name || (value !== null && after?.value === value);
}

/** Confirms one effect at each path of the result. If that was chance, the path is noise for all effects. */
export class Repeats {
  private readonly settled = new Set<Path>();

  constructor(private readonly search: Search) {}

  *confirmNewEffects(): Steps {
    const { log } = this.search;
    const all = log
      .takeRepeatable()
      .flatMap(({ from, effect }) =>
        effect.differences.map((difference) => ({ from, effect, difference })),
      );
    for (const { effect, difference } of all) {
      if (isPlainCopy(effect, difference)) this.settled.add(difference.path);
    }
    const claims: Claim[] = [];
    for (const claim of all) {
      const { path } = claim.difference;
      if (this.settled.has(path) || !log.noise.isEvidence(claim.difference, claim.from.result)) {
        continue;
      }
      this.settled.add(path);
      claims.push(claim);
    }

    for (const [from, group] of groupBy(claims, (claim) => claim.from)) {
      // All are made at once, which nearly always does. One may hide another, so those that fail are tried alone.
      for (const claim of yield* this.notRepeated(from, group)) {
        const isChance = (yield* this.notRepeated(from, [claim])).length > 0;
        if (isChance) log.noise.noteRandom(claim.difference, from.result);
      }
    }
  }

  private *notRepeated(from: Success, claims: readonly Claim[]): Steps<readonly Claim[]> {
    const { runner, log } = this.search;
    const first = yield* runner.run(
      from,
      claims.map(({ effect }) => effect),
    );
    if (!first.result) return claims.length > 1 ? claims : [];

    const results = new Set([first.result]);
    for (let repeat = 1; repeat < REPEATS; repeat++) {
      const { result = first.result } = yield* runner.run(first);
      log.noise.note(first.result, result);
      results.add(result);
    }
    const changed = [...results].map((each) =>
      differencesOf(from.result, each).map(({ path }) => path),
    );
    return claims.filter(({ difference }) =>
      changed.some((paths) => !paths.includes(difference.path)),
    );
  }
}
