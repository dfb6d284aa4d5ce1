import { Misuse, NothingToCheck } from '../errors/misuse';
import type { Patterns } from '../paths/patterns';
import { quote } from '../paths/print';
import { didYouMean } from '../paths/spelling';
import type { MapperCheck } from './checks/check';
import { CHECKS } from './checks/index';
import type { Crash } from './runs/effect';
import { FirstPass } from './runs/first-pass';
import { Runs } from './runs/runs';
import type { Steps } from './runs/steps';
import type { SetUp } from './set-up';
import { NO_EDITS } from './source/field';

/** Changes each field once, then lets each check work harder on what would otherwise be a finding. */
export function* study({ runner, source, given }: SetUp): Steps<Runs | Crash> {
  const runs = new Runs(runner, given);
  const first = yield* new FirstPass(runs).explore(source);
  if ('error' in first) return first;

  const checks: readonly MapperCheck<unknown>[] = Object.values(CHECKS);
  for (const scenario of runs.scenarios) {
    const { calls } = runner;
    for (const { tryValues } of checks) if (tryValues) yield* tryValues(runs, scenario);
    // A clock may have ticked during those runs, which must not pass for an effect.
    if (runner.calls > calls) yield* runner.learnNoise(scenario.source, NO_EDITS, scenario.result);
    for (const { tryContexts } of checks) if (tryContexts) yield* tryContexts(runs, scenario);
  }
  for (const { tryLast } of checks) if (tryLast) yield* tryLast(runs);

  ensureMatched('drops', runner.sources.drops, runs);
  ensureMatched('skip', runner.sources.skip, runs);
  if (runs.effects.length === 0) {
    throw new NothingToCheck('has a source with no field that can be changed');
  }
  return runs;
}

/** A typo in `drops` would let the field that was meant through. With `**`, a list may serve many types. */
function ensureMatched(option: string, patterns: Patterns | undefined, { fields }: Runs): void {
  const stray = [...(patterns?.unused ?? [])].find(({ text }) => !text.includes('**'));
  if (!stray) return;
  const hint = didYouMean(stray.text, fields.map(({ path }) => path).filter(Boolean));
  throw new Misuse(`${option} ${quote(stray.text)} matches no field of the source${hint}`);
}
