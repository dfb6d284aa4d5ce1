import { MAPPER_OPTIONS } from '../arguments/mapper';
import { type Options, isList, readOptions, unknownName } from '../arguments/options';
import { Misuse } from '../errors/misuse';
import { quote } from '../paths/print';
import { isObjectLiteral } from '../values/prototypes';
import type { Row } from './rows';

/** The rows that the options of `mappersIn` do not leave out, each with all the options that cover it. */
export function withOptions(rows: readonly Row[], given: unknown = {}): [Row, Options][] {
  if (!isObjectLiteral(given)) {
    throw new Misuse('options must be an object', { label: 'Options', value: given });
  }
  const known = [...new Set(rows.flatMap(({ optionKeys }) => optionKeys))];
  const byKey = new Map<string, Options | false>();
  for (const [key, value] of Object.entries(given) as [string, unknown][]) {
    if (!known.includes(key)) throw unknownName('row', key, known);
    if (value !== undefined) byKey.set(key, value !== false && readOptionsAt(key, value));
  }

  return rows.flatMap((row): [Row, Options][] => {
    const entries = row.optionKeys.flatMap((key) => byKey.get(key) ?? []);
    // The nearest key decides, so that one row of a class that is left out can be put back.
    if (entries.at(-1) === false) return [];
    return [[row, entries.filter((each) => each !== false).reduce(added, {})]];
  });
}

function readOptionsAt(key: string, value: unknown): Options {
  try {
    return readOptions(value, MAPPER_OPTIONS);
  } catch (error) {
    if (!(error instanceof Misuse)) throw error;
    throw new Misuse(`for ${quote(key)}, ${error.message}`, error.culprit);
  }
}

/** Lists and tables add up. Any other option of the second replaces that of the first. */
export function added(first: Options, second: Options): Options {
  const defined = Object.entries(second).filter(([, value]) => value !== undefined);
  const sum: Options = { ...first, ...Object.fromEntries(defined) };
  const areByPath = first.allow && second.allow && !isList(first.allow) && !isList(second.allow);
  return {
    ...sum,
    ...(first.drops && second.drops && { drops: [...first.drops, ...second.drops] }),
    ...(first.except && second.except && { except: [...first.except, ...second.except] }),
    ...(first.skip && second.skip && { skip: [first.skip, second.skip].flat() }),
    ...(first.make && second.make && { make: { ...first.make, ...second.make } }),
    ...(areByPath && { allow: { ...first.allow, ...second.allow } }),
  };
}
