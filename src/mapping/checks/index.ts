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
import { breaksOn } from './thorough/breaks-on';
import { changesItsSource } from './thorough/changes-its-source';
import { crossedWidely } from './thorough/crossed-widely';
import { ignoresElements } from './thorough/ignores-elements';
import { onlyValidated } from './thorough/only-validated';
import { replaces } from './thorough/replaces';
import { wrongType } from './thorough/wrong-type';
import { undeclared } from './undeclared';

/** The checks under the name of their finding, in the order in which they get their runs. */
const CHECKS = {
  dropped: [dropped, onlyValidated],
  'not dropped': [notDropped],
  'never set': [neverSet],
  undeclared: [undeclared],
  crossed: [crossed, crossedWidely],
  'breaks without': [breaksWithout],
  loses: [loses],
  'wrong type': [wrongType],
  'breaks on': [breaksOn],
  'ignores elements': [ignoresElements],
  replaces: [replaces],
  'changes its source': [changesItsSource],
} satisfies Record<MapperFinding, readonly MapperCheck<Located>[]>;

export type FindingName = keyof typeof CHECKS;
export type FindingOf<Name extends FindingName> = ReturnType<
  (typeof CHECKS)[Name][number]['find']
>[number];
export type Findings = { readonly [Name in FindingName]: readonly FindingOf<Name>[] };

export function checksFor(runs: Runs): [name: string, check: MapperCheck<Located>][] {
  return Object.entries<readonly MapperCheck<Located>[]>(CHECKS).flatMap(([name, checks]) =>
    checks
      .filter(({ isThorough }) => runs.isThorough || !isThorough)
      .map((check): [string, MapperCheck<Located>] => [name, check]),
  );
}

export function findingsOf(runs: Runs, options: Options): Findings {
  const names = Object.keys(CHECKS);
  const isSkipped = skipTestOf(options, runs, names);
  const findings = Object.fromEntries(names.map((name) => [name, [] as Located[]]));
  for (const [name, check] of checksFor(runs)) {
    const found = check.find(runs).filter((finding) => !isSkipped(name, finding));
    findings[name]?.push(...(check.merge?.(found) ?? found));
  }
  return findings as unknown as Findings;
}
