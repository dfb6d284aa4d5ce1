// A call in `test.each` is given one mapper after another. This finds the row of the one at hand.
import type { Call, Reading, TableRow } from './protocol';

/** An arrow has its mapper's name in it, and is no part of its type. */
const withoutArrows = (key: string, value: unknown): unknown =>
  key === 'arrow' ? undefined : value;

function commonTo(rows: readonly TableRow[]): readonly Reading[] | undefined {
  const texts =
    rows.length > 1 ? rows.map((row) => JSON.stringify(row.readings, withoutArrows)) : [];
  return new Set(texts).size > 1 ? undefined : rows[0]?.readings;
}

/** The rows whose words are all in a function's text, less those that are only a part of another such row. */
function writtenAs(text: string, rows: readonly TableRow[]): readonly TableRow[] {
  // A bundler may add a number to a parameter's name.
  const present = new Set(
    text.match(/[\w$]+/g)?.flatMap((word) => [word, word.replace(/\d+$/, '')]),
  );
  const fitting = rows.filter(
    ({ words }) => words?.length && words.every((word) => present.has(word)),
  );
  const all = new Set(fitting.flatMap(({ words = [] }) => words));
  const whole = fitting.filter(({ words = [] }) => words.length === all.size);
  // A row that is out of sight may be the one.
  return whole.length > 0 && rows.every(({ words }) => words) ? whole : rows;
}

/** The types and constants of the very mapper that a call was given. */
export function factsFor(
  mapper: CallableFunction,
  { readings, constants = [], table = [] }: Call,
): Required<Pick<Call, 'readings' | 'constants'>> {
  const name = mapper.name.replace(/^(?:bound )+/, '');
  const named = name === '' ? [] : table.filter((row) => row.name === name);
  const alike = named.length > 0 ? named : table.filter((row) => !row.name);
  const rows = alike.length > 1 ? writtenAs(String(mapper), alike) : alike;
  return {
    readings: commonTo(rows) ?? commonTo(table) ?? readings,
    constants: [...constants, ...rows.flatMap((row) => row.constants ?? [])],
  };
}
