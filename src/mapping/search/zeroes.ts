import type { Effect, Evidence } from '../evidence';
import { NO_EDITS } from '../source/field';
import type { Steps } from './drive';
import { withChanges } from './on-top';
import { type Search, runChange } from './search';

/** `paid / total` is `NaN` only if both are zero. So the numbers that feed one property are made zero at once. */
export function* tryZeroesTogether(search: Search, { wires, effectsOf }: Evidence): Steps<void> {
  const { runner, log } = search;
  const tried = new Set<string>();
  for (const [path, sources] of wires) {
    const zeroes = [...sources.values()]
      // Two numbers that meet only in a mix may never both be zero.
      .filter(({ isBlamed }) => isBlamed)
      .flatMap(
        ({ field }) =>
          effectsOf(field).find((each) => each.sort === 'zero' && each.isBlamed && !each.thrown) ??
          [],
      );
    const isDivisor = ({ differences }: Effect): boolean =>
      differences.some(
        (each) => each.path === path && String(each.after?.value).includes('Infinity'),
      );
    const blamed = zeroes.length > 1 && (zeroes.find(isDivisor) ?? zeroes.at(-1));
    const scenario = blamed && log.scenarios.find(({ fields }) => fields.includes(blamed.field));
    if (!blamed || !scenario) continue;
    const together = zeroes.filter(({ field }) => scenario.fields.includes(field));
    const key = together.map(({ field }) => field.path.text).join();
    if (together.length < 2 || tried.has(key)) continue;
    tried.add(key);

    const { edits, outcome } = yield* runChange(
      search,
      scenario,
      blamed,
      withChanges(NO_EDITS, together),
    );
    const isCrash =
      !outcome.result && (yield* runner.didCrash(scenario.source, edits, outcome.error));
    // Its differences are those of several fields, and say nothing of this one.
    log.add({ ...log.effectOf(blamed, outcome, scenario.result, isCrash), differences: [] });
  }
}
