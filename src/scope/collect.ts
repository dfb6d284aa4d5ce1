import { type Origin, originAbove } from '../errors/origin';
import { isThenable } from '../runtime/eventually';
import { suspended } from './context';
import { collected } from './record';
import type { Scope } from './scope';

interface Assertion {
  /** Runs the matcher, and throws or rejects if it fails. */
  readonly run: () => unknown;
  /** What to give the runner in place of a failure. */
  readonly passed: unknown;
  /** The hook's wrapper, which the user's line called, unless the runner knows of another origin. */
  readonly wrapper: CallableFunction;
  readonly origin: Origin | undefined;
}

/** Runs one assertion for a hook, and records its failure if the scope is still open by then. */
export function collect(scope: Scope, { run, passed, wrapper, origin }: Assertion): unknown {
  const record = (error: unknown): unknown => {
    if (!scope.isOpen) throw error;
    scope.failures.push(collected(error, origin ?? originAbove(wrapper)));
    return passed;
  };
  try {
    // What the matcher itself calls must throw as usual, or `toThrow` would see nothing.
    const result = suspended(run);
    if (!isThenable(result)) return result;
    origin ??= originAbove(wrapper);
    return result.then(undefined, record);
  } catch (error) {
    return record(error);
  }
}
