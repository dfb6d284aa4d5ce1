import type { Evidence, WrongType } from '../evidence';
import { isAtRecursionEnd } from './never-set';

/** In some run, a value in the result is not what its type says. */
export function wrongType(evidence: Evidence): WrongType[] {
  // What is never set has been reported as that, and what the source lacks is not the mapper's fault.
  return evidence.wrongTypes.filter(
    ({ path, node }) =>
      !(node.kind && (evidence.unset.has(path) || isAtRecursionEnd(path, evidence))),
  );
}
