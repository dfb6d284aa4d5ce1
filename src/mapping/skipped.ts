import type { MapperFinding } from '../../types/mappers';
import { type Options, skipOf, unknownName } from '../arguments/options';
import { patternsOf } from '../arguments/project';
import { Misuse } from '../errors/misuse';
import { unlessPath } from '../paths/parse';
import type { Path } from '../paths/path';
import { quote } from '../paths/print';
import { didYouMean } from '../paths/spelling';
import { FINDING_NAMES, type Located, type SkipTest } from './checks/index';
import type { Evidence } from './evidence';

/** Reads `skip` by path, and gives a test for the findings that it excuses. */
export function skipTestOf(options: Options, evidence: Evidence): SkipTest {
  const { fields, seen, undeclared, mismatches } = evidence;
  const { findings } = skipOf(options);
  if (findings.length === 0) return () => false;
  // A key that the mapper adds to its source is in no field and in no result.
  const all = [...fields, ...seen.values(), ...undeclared.values(), ...mismatches];
  const excuses = findings.map(([pattern, names]) => {
    const stray = names.find((name) => !FINDING_NAMES.includes(name as MapperFinding));
    if (stray !== undefined) throw unknownName('finding', stray, FINDING_NAMES);
    const isKey = (text: string): boolean =>
      all.some(({ path }) => path.last === text && !path.parent?.parent);
    const matches = matcherOf(pattern, unlessPath(isKey));
    if (!all.some(({ path }) => matches(path))) refuseUnmatched('skip', [pattern], all);
    return { names, matches };
  });
  return (name, { path, field }) =>
    excuses.some((it) => it.names.includes(name) && [path, field?.path ?? path].some(it.matches));
}

/** Like a path in `allow`, it means that place alone. The empty path is the whole value. */
function matcherOf(pattern: string, isKey: (text: string) => boolean): (path: Path) => boolean {
  if (pattern === '') return ({ parent }) => !parent;
  const root = patternsOf([pattern], [], isKey);
  const stateAt = ({ parent, last }: Path): typeof root =>
    parent ? stateAt(parent)?.below(typeof last === 'symbol' ? 0 : last) : root;
  return (path) => stateAt(path)?.isExcepted === true;
}

/** A typo in `drops` would let the field that was meant through. With `**`, a list may serve many types. */
export function refuseUnmatched(option: string, paths: string[], all: readonly Located[]): void {
  const stray = paths.find((text) => !text.includes('**'));
  if (stray === undefined) return;
  const sign = stray.startsWith('!') ? '!' : '';
  const known = all.flatMap(({ path }) => (path.parent ? sign + path.text : []));
  const hint = didYouMean(stray, known);
  throw new Misuse(`${option} ${quote(stray)} matches no field of the source${hint}`);
}
