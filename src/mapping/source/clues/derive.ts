// Turns what the code says of a field into values of the field's own sort.
import type { Constant } from '../../../compiler/protocol';
import { hintedFormatOf } from '../../../fixtures/text-formats';
import { isObjectLiteral } from '../../../values/prototypes';
import { isUntyped } from '../allowed';
import { holdsTime } from '../alternatives';
import { type Change, ifAny, withoutRepeats } from '../change';
import type { Field } from '../field';
import { constantGuessesAt, guessesAt, timeGuessesAt } from '../guesses';
import { type About, numbersIn, textsIn } from './about';
import { objectsFor } from './json';
import { numbersFor } from './numbers';
import { textsFor } from './texts';
import { timesFor } from './times';

/** What the numbers of a source share. It is small, and so lies inside most ranges. */
export const SHARED_NUMBER = 7;
const MOST_DERIVED = 80;

/** The values for which the rules about a field come out each way, the likeliest first. */
export function derivedChangesTo(
  field: Field,
  about: About,
  all: readonly Constant[],
  now: number,
): Change[] {
  const { sample } = field;
  const { constants, chains, partners } = about;
  if (constants.length + chains.length + partners.length === 0) return [];

  const changes = chains.length > 0 ? objectChangesTo(field, objectsFor(chains, all)) : [];
  if (mayHoldTime(field, about)) {
    changes.push(...timeGuessesAt(field, 'derived', timesFor(about, now)));
  }
  if (field.form === 'container') {
    const literals = [
      ...textsIn(constants, 'part', 'compared'),
      ...numbersIn(constants, 'compared'),
    ];
    changes.push(...constantGuessesAt(field, 'derived', literals));
  }
  // `token.sub === String(row.ownerId)` holds if both are the same number.
  const shared = partners.length > 0 ? [SHARED_NUMBER] : [];
  const numbers = [...shared, ...numbersFor(about)];
  const values: Record<string, () => unknown[]> = {
    number: () => numbers,
    bigint: () => numbers.map((each) => BigInt(Math.round(each))),
    string: () => [...shared.map(String), ...textsFor(about)],
  };
  changes.push(...guessesAt(field, 'derived', values[typeof sample]?.() ?? []));
  return withoutRepeats(changes.flatMap(ifAny)).slice(0, MOST_DERIVED);
}

/** A plain number or text is taken for a time if its name says so, or if the code holds it against the clock. */
function mayHoldTime({ sample, path }: Field, { constants }: About): boolean {
  const isTimed = constants.some(({ near }) => near.includes('date') || near.includes('now'));
  return holdsTime(sample) || isTimed || hintedFormatOf(path.key)?.startsWith('date') === true;
}

/** A record keeps the keys that it has. An untyped value, which is filled as text, gives way. */
function objectChangesTo(field: Field, objects: readonly object[]): Change[] {
  if (!isObjectLiteral(field.sample) && !isUntyped(field)) return [];
  return objects.map((object) => ({
    field,
    sort: 'derived',
    edit: (own) => (isObjectLiteral(own) ? { ...own, ...object } : object),
  }));
}
