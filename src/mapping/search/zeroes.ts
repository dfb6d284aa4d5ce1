import type { Effect, Evidence } from '../evidence';
import type { Steps } from './run';
import type { Search } from './search';

/** `paid / total` is `NaN` only if both are zero. So the numbers that feed one property are made zero at once. */
export function* tryZeroesTogether({ runner, log }: Search, evidence: Evidence): Steps {
  const tried = new Set<string>();
  const zeroOf = ({ field }: Effect): Effect | [] =>
    evidence.effectsOf(field).find((it) => it.sort === 'zero' && it.isBlamed && !it.thrown) ?? [];
  for (const [path, sources] of evidence.wires) {
    // Two numbers that meet only in a mix may never both be zero.
    const zeroes = [...sources.values()].filter(({ isBlamed }) => isBlamed).flatMap(zeroOf);
    const isDivisor = ({ differences }: Effect): boolean =>
      differences.some((at) => at.path === path && String(at.after?.value).includes('Infinity'));
    const blamed = zeroes.length > 1 && (zeroes.find(isDivisor) ?? zeroes.at(-1));
    const scenario = blamed && log.scenarios.find(({ fields }) => fields.includes(blamed.field));
    if (!blamed || !scenario) continue;
    const together = zeroes.filter(({ field }) => scenario.fields.includes(field));
    const key = together.map(({ field }) => field.path.text).join();
    if (together.length < 2 || tried.has(key)) continue;
    tried.add(key);
    // Its differences are those of several fields, and say nothing of this one.
    log.addChange(
      blamed,
      scenario,
      yield* runner.runAndInspect(scenario, [blamed, ...together]),
      [],
    );
  }
}
