import { Misuse } from '../misuse';
import { COLOURS, type Report } from '../report/formatter';
import { reportMisuse } from '../report/misuse';
import { paragraphs } from '../report/prose';
import { errorAt } from '../report/stack';
import { originAbove } from '../scope/errors';

/** The error that a plain function throws: a hint as a matcher would have, then the report. */
export function reportedError(call: string, report: Report, origin: unknown): Error {
  return errorAt(origin, paragraphs(COLOURS.DIM_COLOR(call), report(COLOURS)));
}

/** Runs the body of a public function, and reports any misuse on its caller's line. */
export function guarded<Result>(
  call: string,
  callee: CallableFunction,
  body: () => Result,
): Result {
  try {
    return body();
  } catch (error) {
    if (!(error instanceof Misuse)) throw error;
    throw reportedError(call, (formatter) => reportMisuse(error, formatter), originAbove(callee));
  }
}
