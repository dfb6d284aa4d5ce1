import type { Formatter } from '../../../types/runner';
import { exceptOf } from '../../arguments/project';
import type { Study } from '../../mapping/check-mapper';
import { shorten } from '../../paths/print';
import { printPair, printSides } from '../diff';
import { printOptions } from '../options';
import { MOST_SHOWN, count, paragraphs, withReason } from '../prose';
import { printAllExcuses, printExcuse } from './excuses';
import { entriesFor } from './findings';
import { foldDropped } from './fold-dropped';

/** @param optionTexts The source text of the call's options, if the compiler has seen it. */
export function reportMapping(
  study: Study,
  optionTexts: readonly string[] | undefined,
  formatter: Formatter,
): string {
  const { runs, options } = study;
  const all = entriesFor(study);
  const entries = foldDropped(all, study);
  const rows = entries.slice(0, MOST_SHOWN).map(({ name, path, expected, found, excuse }) => {
    const pair = printPair(
      shorten(path) || '(the whole value)',
      expected,
      `${name}: ${found}`,
      formatter,
    );
    return `${pair}\n${formatter.DIM_COLOR(`  If that is meant: ${printExcuse(excuse)}`)}`;
  });
  const hidden = entries.length - rows.length;
  // A twin that is excused by `drops` has that excuse as a dropped field already, perhaps in a shorter form.
  const excuses = entries
    .filter(({ name, excuse }) => name !== 'crossed' || !excuse.drops)
    .map(({ excuse }) => excuse);
  return paragraphs(
    withReason(
      all.length > 0
        ? `Found ${count(all.length, 'fault')} in the mapper`
        : 'The mapper maps every field',
      options.because,
    ),
    rows.length > 0 && printSides(formatter),
    rows.join('\n'),
    hidden > 0 && `… and ${count(hidden, 'more finding')}`,
    printOptions(
      { ...runs.runner.results.rules, disguised: false },
      { ...options, except: exceptOf(options), thorough: runs.isThorough },
      formatter,
    ),
    all.length > 1 && `If all of that is meant: ${printAllExcuses(excuses, options, optionTexts)}`,
  );
}
