import type { Formatter } from '../../../types/runner';
import { messageOf } from '../../errors/message';
import { quoteFrames } from '../../errors/stack';
import { printMake, unmadeTypeOf } from '../../fixtures/unmade';
import type { Crash } from '../../mapping/search/run';
import { allFields } from '../../mapping/source/field';
import { escapeInvisible, shorten } from '../../paths/print';
import { classFactsOf } from '../../schema/type-facts';
import { isObjectLiteral } from '../../values/prototypes';
import { MOST_SHOWN, count, paragraphs } from '../prose';
import { printValue } from '../value';

export function reportCrash({ error, root }: Crash, formatter: Formatter): string {
  const leaves = allFields(root).filter(
    ({ children, values }) => children.size === 0 && values.length > 0,
  );
  const lines = leaves
    .slice(0, MOST_SHOWN)
    .map(
      (field) =>
        `  ${shorten(field.path.text) || '(the whole value)'}: ${printValue(field.values[0])}`,
    );
  const plainObjects = allFields(root).flatMap(({ taken, path, values }) =>
    taken
      .flat()
      .flatMap(({ keywords }) =>
        classFactsOf(keywords) && values.some(isObjectLiteral)
          ? unmadeTypeOf(keywords, path.text)
          : [],
      ),
  );
  const make = printMake(plainObjects.filter(({ isClassEnough }) => isClassEnough));
  return paragraphs(
    `${formatter.BOLD_WEIGHT('Matcher error')}: the mapper throws on the full source`,
    `Threw ${formatter.RECEIVED_COLOR(printInFull(error))}`,
    ['Source:', ...lines, ...(leaves.length > MOST_SHOWN ? ['  …'] : [])].join('\n'),
    make && `If it asks for instances of its classes: ${make}`,
    'Give a source that it takes, as in { from: filled(schemaOf<Source>(), overrides) }. ' +
      'For a method, or to choose the other arguments, wrap it in an arrow.',
  );
}

const MOST_LINES = 60;

/** A validator's message has many lines, and the one that matters may be any of them. */
function printInFull(error: unknown): string {
  const message = messageOf(error);
  if (message === undefined) return printValue(error);
  const lines = `${(error as Error).name}: ${message}`.split(/\r?\n/).map(escapeInvisible);
  const rest =
    lines.length > MOST_LINES ? [`… and ${count(lines.length - MOST_LINES, 'more line')}`] : [];
  return quoteFrames([...lines.slice(0, MOST_LINES), ...rest].join('\n'));
}
