import { Misuse } from '../../errors/misuse';
import { type Eventual, isThenable } from '../../runtime/eventually';
import { now } from '../../runtime/node';
import { runWithin } from '../../runtime/time-limit';
import { unlessStuck } from './fake-timers';
import type { Call, Steps } from './run';

/** A call was stopped, since it had taken seconds and a hundred times as long as the first. */
export class Hang extends Misuse {}

const LEAST_LIMIT_MS = 2000;
const TIMES_THE_FIRST = 100;
/** The calls that start within this time share one time limit. */
const SLICE_MS = 200;

/** Takes the steps to their end. It returns a promise only if the mapper did. */
export function drive<Result>(start: () => Steps<Result>): Eventual<Result> {
  return new Driver(start, LEAST_LIMIT_MS).proceed();
}

class Driver<Result> {
  private readonly steps: Steps<Result>;
  private step: IteratorResult<Call, Result>;
  /** How long a call may take. It is known once the first has been made. */
  private limit: number | undefined;
  private pending: PromiseLike<unknown> | undefined;
  private isAsync = false;
  private isInMapper = false;

  constructor(
    private readonly start: () => Steps<Result>,
    private readonly leastLimit: number,
  ) {
    this.steps = start();
    this.step = this.steps.next();
  }

  proceed(): Eventual<Result> {
    while (!this.step.done && !this.pending) {
      const isLimited = !this.isAsync || this.step.value.mayHang;
      const timeout = isLimited ? (this.limit ?? Infinity) + SLICE_MS : Infinity;
      const end = timeout === Infinity ? 0 : now() + SLICE_MS;
      const hasEnded = runWithin(timeout, () => {
        this.callUntil(end);
      });
      if (hasEnded) continue;
      // The limit fell in our own code, which cannot go on from the middle of a step.
      if (!this.isInMapper) return new Driver(this.start, Infinity).proceed();
      this.isInMapper = false;
      const hang = new Hang(`the mapper was stopped after ${Math.round(timeout / 1000)} s`);
      this.step = this.steps.throw(hang);
    }
    return this.step.done ? this.step.value : this.wait();
  }

  private callUntil(end: number): void {
    while (!this.step.done) {
      this.call(this.step.value);
      if (this.pending || now() >= end) return;
    }
  }

  private call({ make }: Call): void {
    const begin = now();
    let outcome: { returned: unknown } | { error: unknown };
    this.isInMapper = true;
    try {
      const returned = make();
      if (isThenable(returned)) this.pending = returned;
      outcome = { returned };
    } catch (error) {
      outcome = { error };
    }
    this.isInMapper = false;
    this.limit ??= Math.max(this.leastLimit, TIMES_THE_FIRST * (now() - begin));
    if ('error' in outcome) this.step = this.steps.throw(outcome.error);
    else if (!this.pending) this.step = this.steps.next(outcome.returned);
  }

  private wait(): Promise<Result> {
    const waiting = unlessStuck(this.pending);
    this.pending = undefined;
    this.isAsync = true;
    const resume = (step: IteratorResult<Call, Result>): Eventual<Result> => {
      this.step = step;
      return this.proceed();
    };
    return waiting.then(
      (value) => resume(this.steps.next(value)),
      (error: unknown) => resume(this.steps.throw(error)),
    );
  }
}
