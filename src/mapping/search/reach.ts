// A number or a date may say how long a list in the result is, as the two ends of a calendar do. A guess
// that is far from the field's own value would then fill the memory, before anything could refuse it.
import type { Path } from '../../paths/path';
import type { Effect, Evidence } from '../evidence';
import { allNodes } from '../result/node';
import { amountOf, holdsTime, withAmount } from '../source/alternatives';
import { type Change, editing, valueOf } from '../source/change';
import type { Field } from '../source/field';
import type { Scenario, Steps } from './run';
import { MOST_GROWTH, type Runner } from './runner';

/** However small the first result was, one with this many values is not too large. */
const LEAST_SIZE = 1000;
/** The steps away from a field's value, as multiples of its first change. Each is ten times the last. */
const STEPS = [0.01, 0.1, 1, 10, 100, 1000];

const resizesList = ({ sort, differences }: Effect): boolean =>
  sort === 'value' &&
  differences.some(({ before, after }) => before?.children?.length !== after?.children?.length);

/** How far each such field may go from its value. */
export class Reach {
  private readonly limits = new Map<Path, { least: number; most: number }>();

  allows(change: Change): boolean {
    const limit = this.limits.get(change.field.path);
    const amount = limit && amountOf(valueOf(change));
    return !limit || amount === undefined || (amount >= limit.least && amount <= limit.most);
  }

  *measure(runner: Runner, scenario: Scenario, { effectsOf }: Evidence): Steps {
    for (const field of scenario.fields) {
      const own = amountOf(field.sample);
      const effect = own === undefined ? undefined : effectsOf(field).find(resizesList);
      const step = Math.abs((amountOf(effect?.value) ?? NaN) - (own ?? NaN));
      if (Number.isNaN(step)) continue;
      const most = yield* farthest(runner, scenario, field, step);
      // A count that is made negative may loop for good, so only a time is moved back.
      const isTime = holdsTime(field.sample);
      const least = isTime ? yield* farthest(runner, scenario, field, -step) : -Infinity;
      this.limits.set(field.path, { least, most });
    }
  }
}

/** Moves a field ever further, until the result has grown too large or has stopped growing. */
function* farthest(runner: Runner, scenario: Scenario, field: Field, step: number): Steps<number> {
  const own = amountOf(field.sample) ?? 0;
  const firstSize = allNodes(scenario.result).length;
  let last = { amount: own, size: firstSize };
  for (const times of STEPS) {
    const amount = own + Math.round(step * times);
    const change = editing(field, 'value', (value) => withAmount(value, amount));
    const run = yield* runner.run(scenario, [change]);
    const size = run.result ? allNodes(run.result).length : last.size;
    if (run.isTooLarge || size > Math.max(LEAST_SIZE, MOST_GROWTH * firstSize)) return last.amount;
    if (times > 1 && size <= last.size) break;
    last = { amount, size };
  }
  return Math.sign(step) * Infinity;
}
