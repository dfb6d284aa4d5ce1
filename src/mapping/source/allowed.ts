// The changes that a field's type is known to allow. A mapper is blamed for what it makes of them.
import { planOf } from '../../fixtures/make';
import { timesAmong } from '../../fixtures/recursion';
import { EVERY } from '../../paths/parse';
import { limitOf, membersOf, takesNull, typeOf } from '../../schema/keywords';
import { type Parts, isVoid } from '../../schema/schema';
import { isValid } from '../../schema/validate';
import { formatOf } from './alternatives';
import { type Change, type Edit, type Sort, ifAny, setting } from './change';
import { type Field, variantsAround } from './field';
import { LEFT_OUT } from './recipes';

const holdsOtherThan = ({ values }: Field, value: unknown): boolean =>
  values.length === 0 || values.some((each) => each !== value);

/** Whether all that it holds are the elements of a list, or the values of a record. */
const isCollection = ({ children }: Field): boolean => children.size === 1 && children.has(EVERY);

/** Whether it has no enum, format, pattern or `make`. */
export function isUnconstrained({ taken }: Field): boolean {
  const isBound = ({ values, keywords }: Parts[number]): unknown =>
    values ?? keywords.format ?? keywords.pattern;
  return !taken.some((variant) => planOf(variant) ?? variant.some(isBound));
}

/** Whether no schema says what sort of value it holds. */
export const isUntyped = ({ taken }: Field): boolean =>
  taken.every((variant) => variant.every(({ types, values }) => !types && !values));

/** Whether it lies in an instance that a function in `make` gave, whose constructor may forbid an edge value. */
function isInMadeInstance({ parent }: Field): boolean {
  if (!parent) return false;
  const isMade = parent.taken.some((variant) => planOf(variant)?.is === 'function');
  return (isMade && parent.sample?.constructor?.name !== 'Object') || isInMadeInstance(parent);
}

/** Whether it is text in no format, as far as its schema and its value show. */
export function isFreeText(field: Field): boolean {
  const isPlain = typeof field.sample === 'string' && !formatOf(field.sample);
  return isPlain && isUnconstrained(field) && !isInMadeInstance(field);
}

export const membersIn = (variant: Parts): readonly unknown[] =>
  membersOf(variant) ?? (typeOf(variant) === 'boolean' ? [true, false] : []);

/** The members of the field's enums that it does not hold throughout. */
export function memberChangesTo(field: Field): Change[] {
  const isUntypedFlag = typeof field.sample === 'boolean' && isUntyped(field);
  const members = new Set<unknown>(isUntypedFlag ? [true, false] : []);
  for (const variant of field.variants) for (const each of membersIn(variant)) members.add(each);
  return [...members]
    .filter((member) => member !== null && holdsOtherThan(field, member))
    .map((member) => setting(field, 'member', member));
}

/** The edge values that the field's type allows: left out, `null`, zero and empty. */
export function edgeChangesTo(field: Field): Change[] {
  const { sample, values, isUnread, isOptional, variants, recipe } = field;
  const [variant = []] = field.taken;
  const zero = typeof sample === 'bigint' ? 0n : 0;
  const isNumber = typeof sample === typeof zero && !membersOf(variant) && !planOf(variant);
  const mayBeZero = isNumber && !isInMadeInstance(field) && isValid(variant, zero);
  const mayBeNull = !isUnread && variants.some(takesNull);
  const mayBeEmpty =
    isCollection(field) && limitOf(variant, 'minItems') + limitOf(variant, 'minProperties') === 0;
  return [
    isOptional && (values.length > 0 || isUnread) && setting(field, 'left out', LEFT_OUT),
    mayBeNull && holdsOtherThan(field, null) && setting(field, 'null', null),
    mayBeZero && values.some(Boolean) && setting(field, 'zero', zero),
    mayBeEmpty && !!recipe && setting(field, 'empty', recipe.empty()),
  ].filter((change) => change !== false);
}

type ListEdit = (list: readonly unknown[], serial: number) => readonly unknown[];

/** Changes a list as a whole, if the field holds one. */
export function listChangesTo(field: Field, sort: Sort, make: ListEdit): Change[] {
  if (!isCollection(field) || !Array.isArray(field.sample)) return [];
  const [most = Infinity] = field.taken.map((variant) => limitOf(variant, 'maxItems'));
  const edit: Edit = (list, serial) => {
    const other = Array.isArray(list) ? make(list, serial) : undefined;
    return other && other.length <= most ? other : list;
  };
  return ifAny({ field, sort, edit });
}

/** Repeats the elements of a list. Of several lists only the first grows, or lists inside lists would multiply. */
export const lengthChangesTo = (field: Field, sort: Sort, length: number): Change[] =>
  listChangesTo(field, sort, (list, serial) =>
    serial === 0 && list.length ? Array.from({ length }, (_, at) => list[at % list.length]) : list,
  );

/**
 * All elements of a filled list have the same member and the same length. This makes a change to the
 * first element alone, and to all but the first, so that they differ in either order.
 */
export function unevenChangesLike(change: Change | undefined): Change[] {
  if (!change || change.field.values.length < 2) return [];
  return [true, false].map((isFirst) => ({
    ...change,
    isUneven: true,
    edit: (value, serial) => ((serial === 0) === isFirst ? change.edit(value, serial) : value),
  }));
}

/** The variants of a field that have fields or values of their own, and so each need a source. */
export function otherVariantsOf(field: Field): Parts[] {
  const isListed = (variant: Parts): unknown => membersOf(variant) ?? typeOf(variant) === 'boolean';
  const open = field.variants.filter((each) => each.length && !isVoid(each) && !isListed(each));
  if (field.form === 'empty') return open;
  // In a recursive type, a variant that a container around the field has taken was tried there.
  const others = open.filter((variant) => !field.taken.includes(variant));
  return others.filter((variant) => timesAmong(variantsAround(field), variant) === 0);
}
