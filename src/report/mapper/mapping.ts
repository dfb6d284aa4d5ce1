import type { Formatter } from '../../../types/runner';
import type { Options } from '../../arguments/options';
import { exceptOf } from '../../arguments/project';
import type { Findings } from '../../mapping/checks/index';
import type { Runs } from '../../mapping/runs/runs';
import { shorten } from '../../paths/print';
import { printPair, printSides } from '../diff';
import { printOptions } from '../options';
import { MOST_SHOWN, count, paragraphs, withReason } from '../prose';
import { entriesFor } from './findings';

export function reportMapping(
  findings: Findings,
  runs: Runs,
  options: Options,
  formatter: Formatter,
): string {
  const entries = entriesFor(findings, runs);
  const rows = entries.slice(0, MOST_SHOWN).map(({ name, path, expected, found, excuse }) => {
    const pair = printPair(
      shorten(path) || '(the whole value)',
      expected,
      `${name}: ${found}`,
      formatter,
    );
    return `${pair}\n${formatter.DIM_COLOR(`  If that is meant: ${excuse}`)}`;
  });
  const hidden = entries.length - rows.length;
  const summary =
    entries.length > 0
      ? `Found ${count(entries.length, 'fault')} in the mapper`
      : 'The mapper maps every field';
  const { rules } = runs.runner.results;
  return paragraphs(
    withReason(summary, options.because),
    rows.length > 0 && printSides(formatter),
    rows.join('\n'),
    hidden > 0 && `… and ${count(hidden, 'more finding')}`,
    printOptions(
      { ...rules, disguised: false },
      { ...options, except: exceptOf(options) },
      formatter,
    ),
  );
}
