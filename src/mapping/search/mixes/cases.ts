// The values of a field that a term of a rule may ask for. The plan combines these, so they must be few.
import { holdsTime } from '../../source/alternatives';
import { type Change, type Sort, valueOf, withoutRepeats } from '../../source/change';
import type { About } from '../../source/clues/about';
import type { Field } from '../../source/field';

/** Of a longer enum, only the members that the code names are cases, and one other. */
const MOST_UNNAMED_MEMBERS = 6;
const MOST_NAMED_VALUES = 12;
/** Any entry of `STAFF` will do for `STAFF.includes(role)`, so a table gives only its first few. */
const MOST_LISTED = 4;

const EDGES = new Set<Sort>(['null', 'left out', 'zero', 'empty', 'branch']);

/** Whether a case only says that the field has nothing. For a field with no other cases, any value is as good as its own. */
export const isLack = ({ sort }: Change): boolean => EDGES.has(sort) && sort !== 'branch';

/** The field's cases, besides the value that it has. */
export function casesOf(field: Field, all: readonly Change[], about: About): Change[] {
  const ofSort = (wanted: Sort): Change[] => all.filter(({ sort }) => sort === wanted);
  const usedAs = (isListed: boolean): Set<unknown> =>
    new Set(
      about.constants.flatMap(({ use, value }) => ((use === 'listed') === isListed ? value : [])),
    );
  const compared = usedAs(false);
  const listed = usedAs(true);
  const among = (changes: readonly Change[], values: ReadonlySet<unknown>): Change[] =>
    changes.filter((change) => values.has(valueOf(change)));

  const members = ofSort('member');
  const isShort = members.length < MOST_UNNAMED_MEMBERS;
  const other = members.find((each) => !compared.has(valueOf(each)) && !listed.has(valueOf(each)));
  const named = [
    ...among(members, compared),
    ...(about.partners.length > 0 ? ofSort('shared') : []),
    ...ofSort('derived'),
  ];
  return withoutRepeats([
    ...all.filter(({ sort }) => EDGES.has(sort)),
    ...(isShort ? members : other ? [other] : []),
    // The field's own time is in the past, and this one is not.
    ...(holdsTime(field.sample) ? ofSort('time').slice(-1) : []),
    ...named.slice(0, MOST_NAMED_VALUES),
    ...among([...members, ...ofSort('near constant')], listed).slice(0, MOST_LISTED),
  ]);
}
