import type { UserFunction } from '../paths/function-text';
import { type Eventual, andThen, isThenable } from '../runtime/eventually';
import { within } from './context';
import type { Failure } from './failure';
import { closeScope, openScope, runScope } from './run';

/** Calls a predicate or an inspector on its subject, and gives all that went wrong. */
export function inspect(callback: UserFunction, subject: unknown): Eventual<readonly Failure[]> {
  return andThen(
    runScope(() => callback(subject as never)),
    ({ failures, hasAsserted, result }) => {
      const saidNothing = result === undefined;
      if (result || (saidNothing && (hasAsserted || failures.length > 0))) return failures;
      return [...failures, { type: 'returned', callback, subject, result, isBroken: saidNothing }];
    },
  );
}

/** Inspects pair after pair, each when the one before has settled, and labels failures by index. */
export function inspectEach(
  pairs: readonly (readonly [UserFunction, unknown])[],
): Eventual<readonly Failure[]> {
  const all = openScope();
  const remaining = pairs.entries();

  const resume = (): Eventual<readonly Failure[]> => {
    // Leaving the loop does not close an array's iterator, so the next call goes on from here.
    for (const [index, [callback, subject]] of remaining) {
      const inspected = within(all, () => inspect(callback, subject));
      const kept = andThen(inspected, (failures) => {
        for (const failure of failures) all.failures.push({ ...failure, index });
      });
      if (isThenable(kept)) return kept.then(resume);
    }
    return closeScope(all);
  };
  return resume();
}
