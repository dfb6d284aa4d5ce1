/** An error that was made for its stack alone. The stack is not formatted until someone reads it. */
export type Origin = Pick<Error, 'stack'>;

/** To get past a runner's frames, and a scope's, to the user's line. */
const ENOUGH_FRAMES = 16;

/** Marks the code that called `callee`, which must be running. */
export function originAbove(callee: CallableFunction, frames = ENOUGH_FRAMES): Origin {
  const { stackTraceLimit } = Error;
  // The frames are taken once, below, and not by the constructor as well.
  Error.stackTraceLimit = 0;
  const origin = new Error();
  Error.stackTraceLimit = frames;
  Error.captureStackTrace(origin, callee);
  Error.stackTraceLimit = stackTraceLimit;
  return origin;
}
