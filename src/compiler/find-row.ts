// A call in `test.each` is given one mapper after another. This finds the row of the one at hand.
// A neighbour's type could let a faulty mapper pass, so all rows that may be the one must agree.
import { type UserFunction, textOf } from '../paths/function-text';
import type { Call, Reading, TableRow } from './protocol';

/** The types and clues of the very mapper that a call was given. */
export function factsFor(
  mapper: UserFunction,
  { readings, clues = [], table = [] }: Call,
): Required<Pick<Call, 'readings' | 'clues'>> {
  const rows = table.length > 0 ? possibleRows(mapper, table) : [];
  return {
    readings: commonTo(rows) ?? commonTo(table) ?? readings,
    clues: [...clues, ...rows.flatMap((row) => row.clues ?? [])],
  };
}

/** An arrow has its mapper's name in it, and is no part of its type. */
const withoutArrows = (key: string, value: unknown): unknown =>
  key === 'arrow' ? undefined : value;

function commonTo(rows: readonly TableRow[]): readonly Reading[] | undefined {
  const texts =
    rows.length > 1 ? rows.map((row) => JSON.stringify(row.readings, withoutArrows)) : [];
  return new Set(texts).size > 1 ? undefined : rows[0]?.readings;
}

/** Only running the code would tell its name and its text, as for `memoize(toDto)`. */
const isWrapped = ({ name }: TableRow): boolean => name === undefined;

function possibleRows(mapper: UserFunction, table: readonly TableRow[]): readonly TableRow[] {
  const name = mapper.name.replace(/^(?:bound )+/, '');
  const words = new Set(textOf(mapper).match(/[\w$]+/g));
  const named = name === '' ? [] : table.filter((row) => row.name === name);
  if (named.length === 0) {
    const nameless = table.filter((row) => !row.name || (name === '' && row.mayLoseName));
    return writtenAs(words, nameless);
  }
  // A wrapper may hand back a function that has the name of another row.
  const isUnlike = !named.some((row) => fits(row, words));
  const impostors = isUnlike ? table.filter((row) => isWrapped(row) && fits(row, words)) : [];
  return writtenAs(words, [...named, ...impostors]);
}

/** Whether a function's text has all the words that a row's code keeps under any transformer. */
function fits({ words: own }: TableRow, words: ReadonlySet<string>): boolean {
  const kept = [...(own?.parameters ?? []), ...(own?.properties ?? [])];
  // A bundler may add a number to a parameter's name.
  const isThere = (word: string): boolean =>
    words.has(word) || [...words].some((other) => other.replace(/\d+$/, '') === word);
  return kept.length > 0 && kept.every(isThere);
}

/** Those of the rows that a function's text does not rule out. */
function writtenAs(words: ReadonlySet<string>, rows: readonly TableRow[]): readonly TableRow[] {
  // A row that is out of sight may be the one.
  if (rows.length < 2 || rows.some((row) => !row.words)) return rows;
  const fitting = rows.filter((row) => fits(row, words));
  const properties = fitting.flatMap((row) => row.words?.properties ?? []);
  // Any wrapper may have a parameter named `row`, so that alone rules out no wrapped mapper.
  const wrapped = properties.length === 0 ? rows.filter(isWrapped) : [];
  // The text has each of those properties, so it is not that of a row which never mentions one.
  const whole = fitting.filter((row) => properties.every((each) => row.words?.all.includes(each)));
  const possible = [...new Set([...whole, ...wrapped])];
  return possible.length > 0 ? possible : rows;
}
