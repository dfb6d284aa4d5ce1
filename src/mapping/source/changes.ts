// The changes that a field's type is known to allow. A mapper is blamed for what it makes of them.
import { planOf } from '../../fixtures/make';
import { timesAmong } from '../../fixtures/recursion';
import { EVERY } from '../../paths/parse';
import { isObject } from '../../runtime/is-object';
import { limitOf, membersOf, takesNull, typeOf } from '../../schema/keywords';
import { type Parts, isVoid } from '../../schema/schema';
import { isValid } from '../../schema/validate';
import { formatOf } from './alternatives';
import type { Copier } from './copier';
import { type Edit, type Field, LEFT_OUT, type Source, variantsAround } from './field';

/** `value`: another value in the same format. `member`: another of an enum, or of `true` and `false`. */
type Allowed = 'value' | 'member' | 'branch' | 'zero' | 'empty' | 'null' | 'left out' | 'blank';
/** A guess may break a rule that the type does not state. `guesses.ts` makes these. */
const GUESSES = ['untyped', 'negative', 'time', 'shared', 'near constant', 'constant'] as const;

/** One thing to do to one field. */
export interface Change {
  readonly field: Field;
  readonly sort: Allowed | (typeof GUESSES)[number];
  readonly edit: Edit;
  /** It is made to some elements of a list and not to others. */
  readonly isUneven?: boolean | undefined;
}

export const isGuess = ({ sort }: Change): boolean => GUESSES.some((each) => each === sort);

function holdsOtherThan({ values }: Field, value: unknown): boolean {
  return values.length === 0 || values.some((each) => each !== value);
}

/** Whether all that it holds are the elements of a list, or the values of a record. */
export const isCollection = ({ children }: Field): boolean =>
  children.size === 1 && children.has(EVERY);

/** Whether it is a string or a number with no enum, format, pattern or `make`. */
export function isUnconstrained(field: Field, type: 'string' | 'number' | 'bigint'): boolean {
  const isBound = ({ values, keywords }: Parts[number]): unknown =>
    values ?? keywords.format ?? keywords.pattern;
  return (
    typeof field.sample === type &&
    !field.taken.some((variant) => planOf(variant) ?? variant.some(isBound))
  );
}

/** Whether it lies in an instance that a function in `make` gave, whose constructor may forbid an edge value. */
function isInMadeInstance({ parent }: Field): boolean {
  if (!parent) return false;
  const isMade = parent.taken.some((variant) => planOf(variant)?.is === 'function');
  return (isMade && parent.sample?.constructor?.name !== 'Object') || isInMadeInstance(parent);
}

/** Whether it is text in no format, as far as its schema, its value and the mapper have shown. */
export function isFreeText(field: Field, { parsed }: Source): boolean {
  return (
    isUnconstrained(field, 'string') &&
    !formatOf(field.sample as string) &&
    !parsed.has(field.path) &&
    !isInMadeInstance(field)
  );
}

/** Limits an edit to the values of the sample's type, and to results that the schema allows. */
export function editOf({ sample, taken: [variant] }: Field, make: Edit): Edit {
  const edit: Edit = (value, serial) => {
    if (typeof value !== typeof sample || value === null) return value;
    const other = make(value, serial);
    const isRefused = variant && other !== undefined && !isValid(variant, other);
    // A sample that the user gave may be invalid itself.
    return isRefused && isValid(variant, sample) ? value : other;
  };
  // A change is made many times, and to validate is slow.
  const made: (readonly [from: unknown, to: unknown])[] = [];
  return (value, serial) => {
    const known = made[serial];
    return (known && known[0] === value ? known : (made[serial] = [value, edit(value, serial)]))[1];
  };
}

export const membersIn = (variant: Parts): readonly unknown[] =>
  membersOf(variant) ?? (typeOf(variant) === 'boolean' ? [true, false] : []);

/** The members of the field's enums that it does not hold throughout. */
export function memberChangesTo(field: Field): Change[] {
  const isUntypedFlag =
    typeof field.sample === 'boolean' &&
    field.taken.flat().every(({ types, values }) => !types && !values);
  const members = new Set(isUntypedFlag ? [true, false] : field.variants.flatMap(membersIn));
  return [...members]
    .filter((member) => member !== null && holdsOtherThan(field, member))
    .map((member) => ({ field, sort: 'member', edit: () => member }));
}

/** The edge values that the field's type allows: left out, `null`, zero and empty. */
export function edgeChangesTo(field: Field, copier: Copier): Change[] {
  const { sample, values, isUnread, taken } = field;
  const [variant = []] = taken;
  const to = (sort: Change['sort'], value: unknown): Change => ({ field, sort, edit: () => value });
  const zero = typeof sample === 'bigint' ? 0n : 0;
  const isNumber =
    (typeof sample === 'number' || typeof sample === 'bigint') &&
    !membersOf(variant) &&
    !planOf(variant) &&
    !isInMadeInstance(field);
  const mayBeEmpty =
    isCollection(field) && limitOf(variant, 'minItems') + limitOf(variant, 'minProperties') === 0;
  return [
    field.isOptional && (values.length > 0 || isUnread) && to('left out', LEFT_OUT),
    !isUnread && field.variants.some(takesNull) && holdsOtherThan(field, null) && to('null', null),
    isNumber && values.some(Boolean) && isValid(variant, zero) && to('zero', zero),
    mayBeEmpty && isObject(sample) && to('empty', emptyLike(sample, copier)),
  ].filter((change) => change !== false);
}

function emptyLike(container: object, copier: Copier): unknown {
  const { form, finish } = copier.recipeOf(container) ?? {};
  if (form === 'list') return finish?.([]) ?? (Array.isArray(container) ? [] : new Set());
  return form === 'map' ? new Map() : {};
}

/** Sets a text to another, if its schema allows that. */
export function textChangesTo(
  field: Field,
  sort: Change['sort'],
  make: (text: string) => string,
): Change[] {
  const edit = editOf(field, (text) => make(text as string));
  return edit(field.sample, 0) === field.sample ? [] : [{ field, sort, edit }];
}

/** Changes a list as a whole, if the field holds one. */
export function listChangesTo(
  field: Field,
  sort: Change['sort'],
  make: (list: readonly unknown[], serial: number) => readonly unknown[],
): Change[] {
  if (!isCollection(field) || !Array.isArray(field.sample)) return [];
  const [most] = field.taken.map((variant) => limitOf(variant, 'maxItems'));
  const edit: Edit = (list, serial) => {
    const other = Array.isArray(list) ? make(list, serial) : undefined;
    return other && other.length <= (most ?? Infinity) ? other : list;
  };
  return edit(field.sample, 0) === field.sample ? [] : [{ field, sort, edit }];
}

/** Repeats the elements of a list. Of several lists only the first grows, or lists inside lists would multiply. */
export const lengthChangesTo = (field: Field, sort: Change['sort'], length: number): Change[] =>
  listChangesTo(field, sort, (list, serial) =>
    serial > 0 || list.length === 0
      ? list
      : Array.from({ length }, (_, at) => list[at % list.length]),
  );

/**
 * All elements of a filled list have the same member and the same length. This makes a change to the
 * first element alone, and to all but the first, so that they differ in either order.
 */
export function unevenChangesAmong(changes: readonly Change[]): Change[] {
  return ['member', 'empty']
    .flatMap(
      (sort) => changes.find((each) => each.sort === sort && each.field.values.length > 1) ?? [],
    )
    .flatMap((change) =>
      [true, false].map((isFirst): Change => ({
        ...change,
        isUneven: true,
        edit: (value, serial) => ((serial === 0) === isFirst ? change.edit(value, serial) : value),
      })),
    );
}

/** The variants of a field that have fields or values of their own, and so each need a source. */
export function otherVariantsOf(field: Field): Parts[] {
  const isListed = (variant: Parts): boolean =>
    membersOf(variant) !== undefined || typeOf(variant) === 'boolean';
  const open = field.variants.filter(
    (variant) => variant.length > 0 && !isVoid(variant) && !isListed(variant),
  );
  if (field.form === 'empty') return open;
  // In a recursive type, a variant that a container around the field has taken was tried there.
  return open.filter(
    (variant) => !field.taken.includes(variant) && timesAmong(variantsAround(field), variant) === 0,
  );
}
