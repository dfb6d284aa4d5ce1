import type { Runs } from '../runs/runs';
import { breaksWithout } from './breaks-without';
import { crossed } from './crossed';
import { dropped } from './dropped';
import { loses } from './loses';
import { neverSet } from './never-set';
import { notDropped } from './not-dropped';
import { undeclared } from './undeclared';

/** Each check under the name of its finding, in the order in which they get their runs. */
export const CHECKS = {
  dropped,
  'not dropped': notDropped,
  'never set': neverSet,
  undeclared,
  crossed,
  'breaks without': breaksWithout,
  loses,
};

export type FindingName = keyof typeof CHECKS;
export type FindingOf<Name extends FindingName> = ReturnType<(typeof CHECKS)[Name]['find']>[number];
export type Findings = { readonly [Name in FindingName]: readonly FindingOf<Name>[] };

export function findingsOf(runs: Runs): Findings {
  const entries = Object.entries(CHECKS).map(([name, check]) => [name, check.find(runs)]);
  return Object.fromEntries(entries) as Findings;
}
