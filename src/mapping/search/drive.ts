import { Misuse } from '../../errors/misuse';
import { type Eventual, isThenable } from '../../runtime/eventually';
import { now } from '../../runtime/node';
import { runWithin } from '../../runtime/time-limit';
import { unlessStuck } from './fake-timers';
import type { Call, Steps } from './run';

/** A call was stopped, since it had taken seconds and a hundred times as long as the first. */
export class Hang extends Misuse {}

/** The calls that start within this time share one time limit. */
const SLICE_MS = 200;

/** Takes the steps to their end. It returns a promise only if the mapper did. No call is stopped before `leastLimit` milliseconds. */
export function drive<Result>(start: () => Steps<Result>, leastLimit = 2000): Eventual<Result> {
  const steps = start();
  let limit: number | undefined;
  let pending: PromiseLike<unknown> | undefined;
  let isInMapper = false as boolean;
  let step = steps.next();

  const callNext = ({ make }: Call): void => {
    const begin = now();
    let resume = (): typeof step => step;
    try {
      isInMapper = true;
      const returned = make();
      if (isThenable(returned)) pending = returned;
      else resume = () => steps.next(returned);
    } catch (error) {
      resume = () => steps.throw(error);
    }
    isInMapper = false;
    limit ??= Math.max(leastLimit, 100 * (now() - begin));
    step = resume();
  };

  const proceed = (isAsync: boolean): Eventual<Result> => {
    while (!step.done && !pending) {
      const timeout = limit && (!isAsync || step.value.mayHang) ? limit + SLICE_MS : Infinity;
      const end = timeout === Infinity ? 0 : now() + SLICE_MS;
      const hasEnded = runWithin(timeout, () => {
        do if (!step.done) callNext(step.value);
        while (!step.done && !pending && now() < end);
      });
      if (hasEnded) continue;
      // The limit fell in our own code, which cannot go on from the middle of a step.
      if (!isInMapper) return drive(start, Infinity);
      isInMapper = false;
      step = steps.throw(new Hang(`the mapper was stopped after ${Math.round(timeout / 1000)} s`));
    }
    if (step.done) return step.value;
    const waiting = unlessStuck(pending);
    pending = undefined;
    return waiting.then(
      (value) => ((step = steps.next(value)), proceed(true)),
      (error: unknown) => ((step = steps.throw(error)), proceed(true)),
    );
  };
  return proceed(false);
}
