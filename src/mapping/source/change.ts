import { getOrInsert } from '../../runtime/get-or-insert';
import { isObject } from '../../runtime/is-object';
import { types } from '../../runtime/node';
import { isValid } from '../../schema/validate';
import type { Field } from './field';

/** Gives a field's new value. `serial` counts the elements of the lists around it. */
export type Edit = (value: unknown, serial: number) => unknown;

/** `value`: another value in the same format. `member`: another of an enum, or of `true` and `false`. */
type Allowed = 'value' | 'member' | 'branch' | 'zero' | 'empty' | 'null' | 'left out' | 'blank';
/** A guess may break a rule that the type does not state. `guesses.ts` and `clues/` make these. */
const GUESSES = [
  'untyped',
  'negative',
  'time',
  'shared',
  'near constant',
  'constant',
  'derived',
  'calendar',
] as const;
/** `watch` keeps the value, and puts it behind a getter that tells whether it is read. */
export type Sort = Allowed | (typeof GUESSES)[number] | 'watch';

/** One thing to do to one field. Of two changes to a field in one list, the later counts. */
export interface Change {
  readonly field: Field;
  readonly sort: Sort;
  readonly edit: Edit;
  /** It does not do the same to all elements of a list. */
  readonly isUneven?: boolean | undefined;
  /** If each element has drawn a change of its own, those of the first two. */
  readonly drawn?: readonly [first: Change | undefined, second: Change | undefined];
}

export const isGuess = ({ sort }: Change): boolean => GUESSES.some((each) => each === sort);
export const isAbsence = ({ sort }: Change): boolean => sort === 'null' || sort === 'left out';

/** The field's new value, in the first element that has it. */
export const valueOf = ({ field, edit }: Change): unknown => edit(field.sample, 0);

export const keeping = (field: Field, sort: Sort): Change => ({ field, sort, edit: (own) => own });

export function setting(field: Field, sort: Sort, value: unknown): Change {
  return { field, sort, edit: () => value };
}

/** Edits only the values of the sample's type, and only where the schema allows the result. */
export function editing(field: Field, sort: Sort, make: Edit): Change {
  const { sample } = field;
  const variant = field.taken[0];
  const checked: Edit = (value, serial) => {
    if (typeof value !== typeof sample || value === null) return value;
    const other = make(value, serial);
    const isRefused = variant && other !== undefined && !isValid(variant, other);
    // A sample that the user gave may be invalid itself.
    return isRefused && isValid(variant, sample) ? value : other;
  };
  // A change is made many times, and to validate is slow.
  const made: (readonly [from: unknown, to: unknown])[] = [];
  const edit: Edit = (value, serial) => {
    const known = made[serial];
    if (known && known[0] === value) return known[1];
    return (made[serial] = [value, checked(value, serial)])[1];
  };
  return { field, sort, edit };
}

/** The change, unless it leaves the field as it is. */
export const ifAny = (change: Change): Change[] =>
  valueOf(change) === change.field.sample ? [] : [change];

/** Equal for two changes that give a field the same number, text or time. */
export function outcomeOf(change: Change): unknown {
  const value = valueOf(change);
  if (types.isDate(value)) return `time ${value.getTime()}`;
  return isObject(value) ? change : value;
}

export function withoutRepeats(changes: readonly Change[]): Change[] {
  const firsts = new Map<unknown, Change>();
  for (const change of changes) getOrInsert(firsts, outcomeOf(change), () => change);
  return [...firsts.values()];
}
