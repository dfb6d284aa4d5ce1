import type { MapperFinding } from '../../../types/mappers';
import type { Options } from '../../arguments/options';
import type { Runs } from '../runs/runs';
import { type Located, skipTestOf } from '../skipped';
import { breaksWithout } from './breaks-without';
import type { MapperCheck } from './check';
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
} satisfies Record<MapperFinding, unknown>;

export type FindingName = keyof typeof CHECKS;
export type FindingOf<Name extends FindingName> = ReturnType<(typeof CHECKS)[Name]['find']>[number];
export type Findings = { readonly [Name in FindingName]: readonly FindingOf<Name>[] };

export function findingsOf(runs: Runs, options: Options): Findings {
  const isSkipped = skipTestOf(options, runs, Object.keys(CHECKS));
  const entries = Object.entries<MapperCheck<Located>>(CHECKS).map(([name, check]) => {
    const found = check.find(runs).filter((finding) => !isSkipped(name, finding));
    return [name, check.merge?.(found) ?? found];
  });
  return Object.fromEntries(entries) as Findings;
}
