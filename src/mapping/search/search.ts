import { Misuse } from '../../errors/misuse';
import { shorten } from '../../paths/print';
import { inspect } from '../../runtime/node';
import type { Effect } from '../evidence';
import type { Candidates } from '../source/candidates';
import type { Change } from '../source/changes';
import { type Edits, NO_EDITS, type Source } from '../source/field';
import { Hang, type Steps } from './drive';
import { type Log, type Scenario, withoutNoise } from './log';
import type { Outcome, Runner } from './runner';

/** What each step of the search works with. */
export interface Search {
  readonly mode: 'plain' | 'thorough' | 'round trip';
  readonly runner: Runner;
  readonly log: Log;
  readonly candidatesIn: (source: Source) => Candidates;
}

/** A run, with the edits that were made for it. */
export interface Attempt {
  readonly edits: Edits;
  readonly outcome: Outcome;
}

/**
 * Makes one change, and logs what it did.
 * @param isSurprising Whether the field is thought to have no effect. One that shows is then checked by more runs.
 */
export function* tryChange(
  search: Search,
  scenario: Scenario,
  change: Change,
  isSurprising = change.field.isInDrops,
): Steps<Effect> {
  const attempt = yield* runChange(search, scenario, change);
  const effect = yield* logChange(search, scenario, change, attempt);
  const { result } = attempt.outcome;
  if (isSurprising && result && withoutNoise(effect, [scenario.noise]).differences.length > 0) {
    const noise = scenario.noise.forAnotherSource();
    const changed = { ...scenario, edits: attempt.edits, result, noise };
    for (const each of [changed, scenario, changed, scenario]) {
      yield* search.runner.learnNoise(each);
    }
  }
  return effect;
}

export function* runChange(
  { runner }: Search,
  { source, result }: Scenario,
  change: Change,
  others = NO_EDITS,
): Steps<Attempt> {
  const edits = new Map(others).set(change.field.path, change.edit);
  const mayHang = change.sort !== 'value' || typeof change.field.sample === 'number';
  try {
    return { edits, outcome: yield* runner.run(source, edits, { like: result, mayHang }) };
  } catch (error) {
    throw error instanceof Hang ? hangFor(change, error) : error;
  }
}

export function hangFor({ field, sort, edit }: Change, { message }: Hang): Misuse {
  const value =
    sort === 'left out' ? sort : inspect(edit(field.sample, 0), { breakLength: Infinity });
  return new Misuse(
    `${message}, as it does not return where ${shorten(field.path.text) || 'the source'} is ${shorten(value)}. Have it refuse that value, or list the field in skip`,
  );
}

/** @param before The result without the change, if the run had other edits too. */
export function* logChange(
  { mode, runner, log }: Search,
  scenario: Scenario,
  change: Change,
  { edits, outcome }: Attempt,
  before = scenario.result,
): Steps<Effect> {
  const isCrash =
    !outcome.result &&
    mode !== 'plain' &&
    (yield* runner.didCrash(scenario.source, edits, outcome.error));
  const effect = log.effectOf(change, outcome, before, isCrash);
  if (outcome.result && effect.isBlamed) log.history.add(outcome.result, scenario.result);
  else if (outcome.result) log.history.addGuessed(outcome.result, scenario.result, () => false);
  log.add(effect, scenario.noise);
  return effect;
}
