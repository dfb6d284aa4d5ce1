import { NothingToCheck } from '../errors/misuse';
import { checksFor } from './checks/index';
import { ensureNoObstacle } from './obstacles';
import type { Crash } from './runs/effect';
import { FirstPass } from './runs/first-pass';
import { Runs } from './runs/runs';
import type { Steps } from './runs/steps';
import type { SetUp } from './set-up';
import { refuseUnmatched } from './skipped';
import { type Change, edgeChangesTo, guessesAt, memberChangesTo } from './source/changes';
import type { Field } from './source/field';

/** Of a longer enum, only two members are tried at first. */
const MEMBERS_AT_FIRST = 10;

/** Changes each field once, then lets each check work harder on what would otherwise be a finding. */
export function* study(setUp: SetUp, isThorough: boolean): Steps<Runs | Crash> {
  const { runner, source, given } = setUp;
  const runs = new Runs(runner, given, isThorough);
  const first = yield* new FirstPass(runs, (field) => firstChangesTo(field, runs)).explore(source);
  ensureNoObstacle(setUp, 'error' in first);
  if ('error' in first) return first;

  const checks = checksFor(runs).map(([, check]) => check);
  for (const scenario of runs.scenarios) {
    const callsBefore = runner.calls;
    for (const { tryValues } of checks) if (tryValues) yield* tryValues(runs, scenario);
    // A clock may have ticked during those runs, which must not pass for an effect.
    if (runner.calls > callsBefore) yield* runner.learnNoise(scenario);
    for (const { tryContexts } of checks) if (tryContexts) yield* tryContexts(runs, scenario);
  }
  const { calls } = runner;
  for (const { tryLast } of checks) if (tryLast) yield* tryLast(runs);

  // As above, for the runs that came after a scenario's own.
  if (runner.calls > calls) yield* runner.learnNoise(first);

  ensureNoObstacle(setUp, false);
  const paths = runs.fields.map(({ path }) => path);
  refuseUnmatched('drops', runner.sources.drops.unused, paths);
  refuseUnmatched('skip', runner.sources.skip.unused, paths);
  if (runs.effects.length === 0) {
    throw new NothingToCheck('has a source with no field that can be changed');
  }
  return runs;
}

function firstChangesTo(field: Field, runs: Runs): Change[] {
  const members = memberChangesTo(field);
  if (members.length > MEMBERS_AT_FIRST) runs.untriedMembers.set(field, members.splice(2));
  const edges = edgeChangesTo(field, runs.runner.sources.copier);
  const value = runs.firstValueFor(field);
  return [...(value ? [value] : []), ...members, ...edges, ...guessesAt(field)];
}
