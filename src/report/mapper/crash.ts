import type { Formatter } from '../../../types/runner';
import type { Crash } from '../../mapping/runs/effect';
import { allFields } from '../../mapping/source/field';
import { shorten } from '../../paths/print';
import { MOST_SHOWN, paragraphs } from '../prose';
import { printThrown, printValue } from '../value';

export function reportCrash({ error, root }: Crash, formatter: Formatter): string {
  const leaves = allFields(root).filter(
    ({ children, values }) => children.size === 0 && values.length > 0,
  );
  const lines = leaves
    .slice(0, MOST_SHOWN)
    .map(
      (field) => `  ${shorten(field.path) || '(the whole value)'}: ${printValue(field.values[0])}`,
    );
  return paragraphs(
    `${formatter.BOLD_WEIGHT('Matcher error')}: the mapper throws on the full source`,
    `Threw ${formatter.RECEIVED_COLOR(printThrown(error))}`,
    ['Source:', ...lines, ...(leaves.length > MOST_SHOWN ? ['  …'] : [])].join('\n'),
    'Give a source that it takes, as in { from: filled(schemaOf<Source>(), overrides) }. ' +
      'Wrap a method, or a function of more arguments, in an arrow.',
  );
}
