import type { Eventual } from '../../runtime/eventually';

/**
 * Work that runs a mapper. It is a generator so that one code path serves a sync and an async mapper:
 * it yields each promise that the mapper returns, and is resumed with its value.
 */
export type Steps<Result> = Generator<PromiseLike<unknown>, Result, unknown>;

/** Takes the steps to their end. It returns a promise only if the mapper did. */
export function drive<Result>(steps: Steps<Result>, step = steps.next()): Eventual<Result> {
  if (step.done) return step.value;
  return Promise.resolve(step.value).then(
    (value) => drive(steps, steps.next(value)),
    (error: unknown) => drive(steps, steps.throw(error)),
  );
}
