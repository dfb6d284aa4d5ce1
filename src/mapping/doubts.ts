// The search makes more runs only where a check would report something. This is the one place at
// which it asks the checks.
import type { Path } from '../paths/path';
import { type Crossing, crossed } from './checks/crossed';
import { suspectsIn } from './checks/dropped';
import { neverSet } from './checks/never-set';
import type { Evidence } from './evidence';
import type { Field } from './source/field';

export type { Crossing };
export { elementJudge } from './checks/ignores-elements';

/** What would be found if the search ended now. */
export interface Doubts {
  /** The fields that seem unused. */
  readonly suspects: readonly Field[];
  /** The properties that seem never to be set. */
  readonly unset: readonly Path[];
  readonly crossings: readonly Crossing[];
}

export function doubtsIn(evidence: Evidence): Doubts {
  return {
    suspects: suspectsIn(evidence),
    unset: neverSet(evidence).map(({ path }) => path),
    crossings: crossed(evidence),
  };
}
