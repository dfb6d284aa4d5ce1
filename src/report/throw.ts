import { Misuse } from '../errors/misuse';
import { type Origin, originAbove } from '../errors/origin';
import { errorAt } from '../errors/stack';
import { types } from '../runtime/node';
import { asAssertion } from '../scope/assertions';
import type { Failure } from '../scope/failure';
import { reports } from './load';
import { COLOURS, type Report } from './formatter';
import { paragraphs } from './prose';

/** The error that a plain function throws: a hint as a matcher would have, then the report. */
export function reportedError(call: string, report: Report, origin: unknown): Error {
  return errorAt(origin, paragraphs(COLOURS.DIM_COLOR(call), report(COLOURS)));
}

/**
 * Runs the body of a public function, and reports any misuse on its caller's line.
 * @param callee That function, or the origin of its call if that has been marked already.
 */
export function guarded<Result>(
  call: string,
  callee: CallableFunction | Origin,
  body: () => Result,
): Result {
  const originOfCall = (): Origin => (typeof callee === 'function' ? originAbove(callee) : callee);
  const report = (error: unknown, origin: Origin): never => {
    if (!(error instanceof Misuse)) throw error;
    throw reportedError(call, (formatter) => reports().reportMisuse(error, formatter), origin);
  };
  try {
    const result = body();
    if (!types.isPromise(result)) return result;
    const origin = originOfCall();
    return result.catch((error: unknown) => report(error, origin)) as Result;
  } catch (error) {
    return report(error, originOfCall());
  }
}

/** What a scope with failures throws. */
export function scopeError(call: string, failures: readonly Failure[], origin: unknown): unknown {
  const [first] = failures;
  // On its own, an exception goes on as it is: it may be the runner's way to skip a test.
  if (first?.type === 'thrown' && failures.length === 1 && !first.wasUnawaited) return first.error;

  const error = reportedError(
    call,
    (formatter) => reports().reportScope(failures, undefined, formatter),
    origin,
  );
  const comparison = failures.length === 1 && first?.type === 'collected' && first.comparison;
  if (comparison) {
    // Editors show these side by side. The message has the diff, so no reporter need draw one.
    const { actual, expected } = comparison;
    Object.assign(error, { actual, expected, showDiff: false });
  }
  return failures.some(({ isBroken }) => isBroken) ? error : asAssertion(error);
}
