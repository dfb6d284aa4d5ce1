import { type Options, skipOf, unknownName } from '../arguments/options';
import { patternsOf } from '../arguments/project';
import { Misuse } from '../errors/misuse';
import { type Segment, parsePath } from '../paths/parse';
import type { Patterns } from '../paths/patterns';
import { quote } from '../paths/print';
import { didYouMean } from '../paths/spelling';
import type { Runs } from './runs/runs';
import type { Field } from './source/field';

/** A finding stands at a path of the source or of the result. One of the result may blame a field too. */
export interface Located {
  readonly path: string;
  readonly field?: Field;
}

/**
 * Reads `skip` by path, and gives a test for the findings that it excuses.
 * @param known The names of all findings.
 */
export function skipTestOf(
  options: Options,
  runs: Runs,
  known: readonly string[],
): (name: string, finding: Located) => boolean {
  const { findings } = skipOf(options);
  const paths =
    findings.length > 0
      ? [...new Set([...runs.fields.map(({ path }) => path), ...runs.history.seen.keys()])]
      : [];
  const excuses = findings.map(([pattern, names]) => {
    const stray = names.find((name) => !known.includes(name));
    if (stray !== undefined) throw unknownName('finding', stray, known);
    const matched = paths.filter(matcherOf(pattern));
    if (matched.length === 0) refuseUnmatched('skip', [pattern], paths);
    return { names, matched: new Set(matched) };
  });
  return (name, { path, field }) =>
    excuses.some(
      ({ names, matched }) =>
        names.includes(name) && (matched.has(path) || matched.has(field?.path ?? path)),
    );
}

/** Like a path in `allow`, it means that place alone. The empty path is the whole value. */
function matcherOf(pattern: string): (path: string) => boolean {
  const root = pattern === '' ? undefined : patternsOf([pattern], []);
  const step = (state: Patterns | undefined, key: Segment): Patterns | undefined =>
    state?.below(typeof key === 'symbol' ? 0 : key);
  return (path) =>
    path === '' ? pattern === '' : parsePath(path).reduce(step, root)?.isExcepted === true;
}

/** A typo in `drops` would let the field that was meant through. With `**`, a list may serve many types. */
export function refuseUnmatched(
  option: string,
  unmatched: readonly string[],
  paths: readonly string[],
): void {
  const stray = unmatched.find((text) => !text.includes('**'));
  if (stray === undefined) return;
  const sign = stray.startsWith('!') ? '!' : '';
  const hint = didYouMean(
    stray,
    paths.filter(Boolean).map((path) => sign + path),
  );
  throw new Misuse(`${option} ${quote(stray)} matches no field of the source${hint}`);
}
