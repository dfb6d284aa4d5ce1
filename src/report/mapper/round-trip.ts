import type { Formatter } from '../../../types/runner';
import type { Options } from '../../arguments/options';
import type { TripFailure } from '../../mapping/round-trip';
import { shorten } from '../../paths/print';
import { printPair, printSides } from '../diff';
import { printOptions } from '../options';
import { MOST_SHOWN, count, paragraphs, withReason } from '../prose';
import { printThrown } from '../value';
import { printCause, printChange, printMismatch } from './changes';

export function reportRoundTrip(
  failures: readonly TripFailure[],
  options: Options,
  formatter: Formatter,
): string {
  const rows = failures.slice(0, MOST_SHOWN).map((failure) => {
    const { path, effect } = failure;
    const [sent, arrived] = sidesOf(failure);
    const source = effect ? `where ${printCause(effect)}` : 'with the full source';
    return `${printPair(shorten(path.text) || '(the whole value)', sent, arrived, formatter)}\n${formatter.DIM_COLOR(`  Seen ${source}`)}`;
  });
  const hidden = failures.length - rows.length;
  const summary =
    failures.length > 0
      ? `${count(failures.length, 'path does', 'paths do')} not come back`
      : 'Every source comes back';
  return paragraphs(
    withReason(summary, options.because),
    rows.length > 0 && printSides(formatter),
    rows.join('\n'),
    hidden > 0 && `… and ${count(hidden, 'more path')}`,
    printOptions({}, options, formatter),
  );
}

function sidesOf(failure: TripFailure): [sent: string, arrived: string] {
  if ('expected' in failure) return printMismatch(failure);
  const { effect, error, isOnWayBack } = failure;
  return [
    effect ? printChange(effect) : 'the full source',
    `threw on the way ${isOnWayBack ? 'back' : 'there'}: ${printThrown(error)}`,
  ];
}
