import type { Formatter } from '../../types/runner';
import { messageOf } from '../errors/message';
import { type Site, firstSiteOf, framesOf, printSite, quoteFrames, siteOf } from '../errors/stack';
import type { Failure, Returned, Thrown } from '../scope/failure';
import { callerOf } from './caller';
import { type Row, fold, total } from './fold';
import { gistOf, outlineOf } from './gist';
import { printPredicate } from './predicate';
import { MOST_ALIKE, MOST_SHOWN, count, indent, paragraphs, withReason } from './prose';
import { statementAt } from './statement';
import { printValue } from './value';

const MOST_FRAMES = 10;
const UNAWAITED =
  'An async callback had not finished by the end of the test or of the scope around it: an await is missing.';

interface Located {
  readonly failure: Failure;
  readonly site: Site | undefined;
  /** If the site is in a helper, the line of the callback that called it. */
  readonly caller: Site | undefined;
}

/** The report on one scope. A predicate that just said no needs no numbered list. */
export function reportScope(
  failures: readonly Failure[],
  because: string | undefined,
  formatter: Formatter,
): string {
  const [first] = failures;
  if (failures.length === 1 && first?.type === 'returned' && !first.wasUnawaited) {
    return paragraphs(withReason(headlineOf(first), because), printReturned(first, formatter));
  }
  return paragraphs(
    withReason(count(failures.length, 'failure'), because),
    printFailures(failures, formatter),
  );
}

/** Numbers the failures. Those of one line fold into one entry if they have the same findings. */
export function printFailures(failures: readonly Failure[], formatter: Formatter): string {
  const located = failures.map(locate);
  const foldBy = (keyOf: (detail: string) => string): Row<Located>[] =>
    fold(
      located,
      ({ failure, site, caller }) => {
        const places = [site, caller].map((each) => each && printSite(each));
        return [...places, failure.type, keyOf(printDetail(failure, formatter))].join('\n');
      },
      (group) => group.length > MOST_ALIKE,
    );
  const exact = foldBy(gistOf);
  // Where each element fails with a value of its own, only what sort of finding it is keeps them apart.
  const rows = exact.length > MOST_SHOWN ? foldBy(outlineOf) : exact;
  const hidden = total(rows.slice(MOST_SHOWN));
  return paragraphs(
    ...rows.slice(0, MOST_SHOWN).map((row, position) => printRow(row, position + 1, formatter)),
    hidden > 0 && `… and ${count(hidden, 'more failure')}`,
    failures.some(({ wasUnawaited }) => wasUnawaited) && UNAWAITED,
  );
}

function locate(failure: Failure): Located {
  const holder = stackHolderOf(failure);
  // A crash is shown with its stack.
  const isCrash = failure.type === 'thrown' && failure.isBroken;
  return { failure, site: firstSiteOf(holder), caller: isCrash ? undefined : callerOf(holder) };
}

/** The error whose stack says where a failure happened. */
export function stackHolderOf(failure: Failure): unknown {
  if (failure.type === 'collected') return failure.origin;
  return failure.type === 'thrown' ? failure.error : undefined;
}

function printRow(
  { first: { failure, site, caller }, all: { length: times } }: Row<Located>,
  number: number,
  formatter: Formatter,
): string {
  const { index } = failure;
  const title = [
    index !== undefined && (times > 1 ? '[*]' : `[${index}]`),
    failure.type === 'returned' ? headlineOf(failure) : site && printSite(site),
    times > 1 && `(${times} times${index === undefined ? '' : `, first at [${index}]`})`,
  ].filter(Boolean);
  const bullet = `${number})`;
  const body = paragraphs(
    site && statementAt(site),
    caller && `Called from ${printSite(caller)}\n${statementAt(caller)}`.trimEnd(),
    quoteFrames(printDetail(failure, formatter)),
  );
  return `${formatter.BOLD_WEIGHT([bullet, ...title].join(' '))}\n${indent(body, bullet.length + 1)}`;
}

function printDetail(failure: Failure, formatter: Formatter): string {
  if (failure.type === 'collected') return failure.message;
  return failure.type === 'thrown'
    ? printThrownFailure(failure, formatter)
    : printReturned(failure, formatter);
}

function printThrownFailure({ error, isBroken }: Thrown, { DIM_COLOR }: Formatter): string {
  const message = messageOf(error)?.trimEnd();
  if (message === undefined) return `Threw ${printValue(error)}`;
  if (!isBroken) return message;

  const frames = framesOf(error).filter((frame, index) => index === 0 || siteOf(frame));
  const stack = frames.slice(0, MOST_FRAMES).map((frame) => DIM_COLOR(frame.trim()));
  return [`Threw ${(error as Error).name}: ${message}`, ...stack].join('\n');
}

function headlineOf({ result }: Returned): string {
  return `The callback returned ${printValue(result)}${result === undefined ? ' and asserted nothing' : ''}`;
}

function printReturned({ callback, subject, result }: Returned, formatter: Formatter): string {
  return paragraphs(
    printPredicate(callback, subject, formatter),
    result === undefined &&
      'Return a boolean or call expect. If another library does the asserting, return true.',
  );
}
