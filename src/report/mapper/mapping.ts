import type { Formatter } from '../../../types/runner';
import { exceptOf } from '../../arguments/project';
import type { Study } from '../../mapping/check-mapper';
import { shorten } from '../../paths/print';
import { printPair, printSides } from '../diff';
import { printOptions } from '../options';
import { MOST_SHOWN, count, paragraphs, withReason } from '../prose';
import { printAllExcuses, printExcuse } from './excuses';
import { entriesFor } from './findings';
import { foldAlike } from './fold';
import { pairLikeNames } from './pairs';

/** With more findings than this, a snapshot is likely to serve better than options. */
const MOST_TO_PASTE = 10;
const LATER_FIELDS = 'which also covers fields that are added later';

/** @param optionTexts The source text of the call's options, if the compiler has seen it. */
export function reportMapping(
  study: Study,
  optionTexts: readonly string[] | undefined,
  formatter: Formatter,
): string {
  const { evidence, options } = study;
  const all = entriesFor(study);
  const entries = foldAlike(pairLikeNames(all), study);
  const rows = entries.slice(0, MOST_SHOWN).map((entry) => {
    const { name, path, expected, found, excuse, advice } = entry;
    const pair = printPair(
      shorten(path.text) || '(the whole value)',
      expected,
      `${name}: ${found}`,
      formatter,
    );
    const hint = `${printExcuse(excuse)}${excuse.dropsFirst ? `, ${LATER_FIELDS}` : ''}`;
    const hints = [...(advice ? [advice] : []), `If that is meant: ${hint}`];
    return [pair, ...hints.map((text) => formatter.DIM_COLOR(`  ${text}`))].join('\n');
  });
  const hidden = entries.length - rows.length;
  // A namesake that is excused by `drops` has that excuse as a dropped field already, perhaps in a shorter form.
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
      { ...evidence.rules, disguised: false },
      { ...options, except: exceptOf(options), thorough: evidence.isThorough },
      formatter,
    ),
    all.length > MOST_TO_PASTE &&
      'To keep these findings in a snapshot instead: expect(await gapsOf(mapper)).toMatchSnapshot()',
    all.length > 1 && `If all of that is meant: ${printAllExcuses(excuses, options, optionTexts)}`,
  );
}
