import type { Kind } from '../../types/options';
import type { Formatter } from '../../types/runner';
import type { Check } from '../defaults/rules';
import { type PathPrinter, appendKey, escapeInvisible, shorten } from '../paths/print';
import { didYouMean } from '../paths/spelling';
import { type Trail, trailReducer } from '../paths/trail';
import { Reader } from '../values/reader';
import { isPromiseLike } from '../values/received';
import { type NamedObservation, isFailure } from '../walk/named';
import { type Row, fold, total } from './fold';
import { MOST_ALIKE, MOST_SHOWN, count, paragraphs } from './prose';
import { printThrown, printValue } from './value';

export const EXPECTED: Record<Kind, string> = {
  missing: 'a value',
  undefined: 'a value',
  null: 'a value',
  false: 'true',
  nan: 'a number',
  zero: 'a non-zero number',
  blank: 'a non-blank string',
  'nil-id': 'a non-nil id',
  'zero-date': 'a non-zero date',
  'invalid-date': 'a valid date',
  empty: 'a non-empty collection',
  custom: 'a value that isDefault does not flag',
  unreadable: 'a value that can be read',
};

/** Prints a `-` and a `+` line for each finding, and a plain line for each value that is set. */
export function printDiff(
  seen: readonly NamedObservation[],
  check: Check,
  formatter: Formatter,
): string {
  const patternOf = patternReducer();
  const rows = fold(
    seen,
    (one) =>
      one.label
        ? one
        : `${patternOf(one.trail).id} ${isFailure(one) ? printFound(one, check.reader) : ''}`,
    (group) => group.length > MOST_ALIKE,
  );
  const findings = rows.filter(({ first }) => isFailure(first));
  const others = rows.filter(({ first }) => !isFailure(first));
  const shown = new Set([...findings.slice(0, MOST_SHOWN), ...others.slice(0, MOST_SHOWN)]);

  const printRow = ({ first, all: { length: times } }: Row<NamedObservation>): string => {
    const exact = first.label
      ? escapeInvisible(first.label.replace(/\s+/g, ' '))
      : check.print(first.trail);
    const path = shorten(times > 1 ? patternOf(first.trail).text : exact);
    const note = printTimes(times, first.trail, check.print);
    const found = printFound(first, check.reader) + suggestion(first, check);
    if (!isFailure(first)) {
      return formatter.DIM_COLOR(`  ${path}: ${times > 1 ? 'set' : found}${note}`);
    }
    const expected = first.kind ? EXPECTED[first.kind] : 'an entry in the checklist';
    return printPair(path, expected, found + note, formatter);
  };

  const hidden = total(findings.slice(MOST_SHOWN));
  return paragraphs(
    findings.length > 0 && printSides(formatter),
    rows
      .filter((row) => shown.has(row))
      .map(printRow)
      .join('\n'),
    hidden > 0 && `… and ${count(hidden, 'more finding')}`,
  );
}

/** A finding that has a name, such as `undeclared`. Its value is shown, but does not keep it from folding. */
export interface NamedFinding {
  readonly trail: Trail | undefined;
  readonly name: string;
  readonly expected: string;
  readonly found: () => string;
}

export function printFindings(
  findings: readonly NamedFinding[],
  print: PathPrinter,
  formatter: Formatter,
): string {
  const patternOf = patternReducer();
  const rows = fold(
    findings,
    ({ trail, name }) => `${patternOf(trail).id} ${name}`,
    (group) => group.length > MOST_ALIKE,
  );
  const lines = rows.slice(0, MOST_SHOWN).map(({ first, all: { length: times } }) => {
    const path = shorten(times > 1 ? patternOf(first.trail).text : print(first.trail));
    const found = [first.name, first.found()].filter(Boolean).join(': ');
    const note = printTimes(times, first.trail, print);
    return printPair(path || '(the whole value)', first.expected, found + note, formatter);
  });
  const hidden = total(rows.slice(MOST_SHOWN));
  return paragraphs(
    rows.length > 0 && printSides(formatter),
    lines.join('\n'),
    hidden > 0 && `… and ${count(hidden, 'more finding')}`,
  );
}

function printTimes(times: number, first: Trail | undefined, print: PathPrinter): string {
  return times > 1 ? ` (${times} times, first at ${shorten(print(lastIndex(first)))})` : '';
}

export function printSides({ EXPECTED_COLOR: green, RECEIVED_COLOR: red }: Formatter): string {
  return `${green('- Expected')}\n${red('+ Received')}`;
}

export function printPair(
  path: string,
  expected: string,
  found: string,
  formatter: Formatter,
): string {
  const { EXPECTED_COLOR: green, RECEIVED_COLOR: red } = formatter;
  return `${green(`- ${path}: ${expected}`)}\n${red(`+ ${path}: ${found}`)}`;
}

export function printFound(
  { kind, value, isUnlisted }: Omit<NamedObservation, 'trail'>,
  reader = new Reader(),
): string {
  if (kind === 'missing' && value === undefined) return 'missing';
  if (kind === 'missing' && isPromiseLike(value)) return 'a promise that was not awaited';
  if (kind === 'unreadable') return `threw ${printThrown(value)}`;
  return isUnlisted ? 'not in the checklist' : printValue(value, reader);
}

function suggestion({ kind, value, trail, holder }: NamedObservation, { reader }: Check): string {
  if (kind !== 'missing' || value !== undefined || typeof trail?.key !== 'string') return '';
  return didYouMean(trail.key, Array.from(reader.keysOf(holder), String));
}

/** A path with `[*]` for each index. Its id spares comparing texts that may be very long. */
interface Pattern {
  readonly id: number;
  readonly text: string;
}

function patternReducer(): (trail: Trail | undefined) => Pattern {
  const known = new Map<string, Pattern>();
  return trailReducer<Pattern>({ id: 0, text: '' }, ({ id, text }, { key }) => {
    const isIndex = typeof key === 'number';
    const signature = isIndex ? `${id}` : `${id}.${key}`;
    const pattern = known.get(signature) ?? {
      id: known.size + 1,
      text: isIndex ? `${text}[*]` : appendKey(text, key),
    };
    known.set(signature, pattern);
    return pattern;
  });
}

function lastIndex(trail: Trail | undefined): Trail | undefined {
  let link = trail;
  while (link && typeof link.key !== 'number') link = link.parent;
  return link;
}
