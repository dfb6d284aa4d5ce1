import type { MapperFinding } from '../../../types/mappers';
import { firstAtEachPath } from '../../paths/first-at-each';
import type { Path } from '../../paths/path';
import type { Evidence } from '../evidence';
import type { Field } from '../source/field';
import { breaksOn, breaksWithout } from './breaks';
import { crossed } from './crossed';
import { dropped } from './dropped';
import { ignoresElements } from './ignores-elements';
import { loses } from './loses';
import { neverSet } from './never-set';
import { type Leak, mergeLeaks, notDropped } from './not-dropped';
import { replaces } from './replaces';
import { wrongType } from './wrong-type';

/** A finding stands at a path of the source or of the result. One of the result may blame a field too. */
export interface Located {
  readonly path: Path;
  readonly field?: Field | undefined;
}

/** A test that rightly passes must go on passing, so these count only with the option `thorough`. */
const THOROUGH_CHECKS = {
  'wrong type': wrongType,
  'breaks on': breaksOn,
  'ignores elements': ignoresElements,
  replaces,
  'changes its source': ({ mismatches }: Evidence) => mismatches,
};

const CHECKS = {
  dropped,
  'not dropped': notDropped,
  'never set': neverSet,
  undeclared: ({ undeclared }: Evidence) => [...undeclared.values()],
  crossed,
  'breaks without': breaksWithout,
  loses,
  ...THOROUGH_CHECKS,
} satisfies Record<MapperFinding, (evidence: Evidence) => readonly Located[]>;

export const FINDING_NAMES = Object.keys(CHECKS) as MapperFinding[];

export type FindingOf<Name extends MapperFinding> = ReturnType<(typeof CHECKS)[Name]>[number];
export type Findings = { readonly [Name in MapperFinding]: readonly FindingOf<Name>[] };

export type SkipTest = (name: MapperFinding, finding: Located) => boolean;

export function findingsIn(evidence: Evidence, isSkipped: SkipTest): Findings {
  const entries = FINDING_NAMES.map((name) => {
    const counts = evidence.isThorough || !(name in THOROUGH_CHECKS);
    const all: readonly Located[] = counts ? CHECKS[name](evidence) : [];
    // One finding stands for several only after `skip` has had its say on each, or it would hide the others.
    const found = all.filter((finding) => !isSkipped(name, finding));
    return [name, name === 'not dropped' ? mergeLeaks(found as Leak[]) : firstAtEachPath(found)];
  });
  return Object.fromEntries(entries) as Findings;
}
