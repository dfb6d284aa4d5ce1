import { attempt } from '../../errors/attempt';
import { fill } from '../../fixtures/fill';
import { planOf } from '../../fixtures/make';
import { timesAmong } from '../../fixtures/recursion';
import { FORMATS } from '../../fixtures/text-formats';
import { EVERY } from '../../paths/parse';
import { isObject } from '../../runtime/is-object';
import { limitOf, membersOf, takesNull, typeOf } from '../../schema/keywords';
import { type Parts, isVoid } from '../../schema/schema';
import { isValid } from '../../schema/validate';
import { type FieldHistory, primitiveAlternatives } from './alternatives';
import type { Copier } from './copier';
import { type Edit, type Field, LEFT_OUT, sampleOf, variantsAround } from './field';
import { singleValueAlternatives } from './single-values';

/** One thing to do to one field. */
export interface Change {
  readonly field: Field;
  /**
   * `value`: another value in the same format. `member`: another of an enum, or of `true` and `false`.
   * `guess`: a value for a field of no known type. The mapper is not blamed for what it makes of it.
   */
  readonly sort: 'value' | 'member' | 'zero' | 'empty' | 'null' | 'left out' | 'blank' | 'guess';
  readonly edit: Edit;
}

function holdsOtherThan({ values }: Field, value: unknown): boolean {
  return values.length === 0 || values.some((each) => each !== value);
}

/** Whether the field is changed as a whole, as a string or a date is, and not through its children. */
export function isLeaf(field: Field, copier: Copier): boolean {
  const sample = sampleOf(field);
  return !isObject(sample) || (field.objects.has(sample) && !copier.recipeOf(sample));
}

/** Whether it is a string or a number with no enum, format, pattern or `make`. */
export function isUnconstrained(field: Field, type: 'string' | 'number' | 'bigint'): boolean {
  const isBound = ({ values, keywords }: Parts[number]): unknown =>
    values ?? keywords.format ?? keywords.pattern;
  return (
    typeof sampleOf(field) === type &&
    !field.taken.some((variant) => planOf(variant) ?? variant.some(isBound))
  );
}

/** Limits an edit to the values of the sample's type, and to results that the schema allows. */
export function editOf(field: Field, make: Edit): Edit {
  const sample = sampleOf(field);
  const [variant] = field.taken;
  const isStrict = variant && isValid(variant, sample);
  const edit: Edit = (value, serial) => {
    if (typeof value !== typeof sample || value === null) return value;
    const other = make(value, serial);
    return !isStrict || other === undefined || isValid(variant, other) ? other : value;
  };
  // Each use of a change asks what it makes of the sample, and to validate that is slow.
  let ofSample: unknown;
  return (value, serial) =>
    value === sample && serial === 0 ? (ofSample ??= edit(sample, 0)) : edit(value, serial);
}

/** The members of the field's enums that it does not hold throughout. */
export function memberChangesTo(field: Field): Change[] {
  const membersIn = (variant: Parts): readonly unknown[] =>
    membersOf(variant) ?? (typeOf(variant) === 'boolean' ? [true, false] : []);
  const isUntypedFlag =
    typeof sampleOf(field) === 'boolean' &&
    field.taken.flat().every(({ types, values }) => !types && !values);
  const members = new Set(isUntypedFlag ? [true, false] : field.variants.flatMap(membersIn));
  return [...members]
    .filter((member) => member !== null && holdsOtherThan(field, member))
    .map((member) => ({ field, sort: 'member', edit: () => member }));
}

/** The edge values that the field's type allows: left out, `null`, zero and empty. */
export function edgeChangesTo(field: Field, copier: Copier): Change[] {
  const sample = sampleOf(field);
  const [variant = []] = field.taken;
  const to = (sort: Change['sort'], value: unknown): Change => ({ field, sort, edit: () => value });
  const zero = typeof sample === 'bigint' ? 0n : 0;
  const isNumber =
    (typeof sample === 'number' || typeof sample === 'bigint') &&
    !membersOf(variant) &&
    !planOf(variant);
  const mayBeEmpty =
    field.children.has(EVERY) &&
    field.children.size === 1 &&
    limitOf(variant, 'minItems') + limitOf(variant, 'minProperties') === 0;
  return [
    field.isOptional && field.values.length > 0 && to('left out', LEFT_OUT),
    field.variants.some(takesNull) && holdsOtherThan(field, null) && to('null', null),
    isNumber && field.values.some(Boolean) && isValid(variant, zero) && to('zero', zero),
    mayBeEmpty && isObject(sample) && to('empty', emptyLike(sample, copier)),
  ].filter((change) => change !== false);
}

function emptyLike(container: object, copier: Copier): unknown {
  const { form, finish } = copier.recipeOf(container) ?? {};
  if (form === 'list') return finish?.([]) ?? (Array.isArray(container) ? [] : new Set());
  return form === 'map' ? new Map() : {};
}

/** Other values for a leaf, the most telling first. They are made on demand: most fields need only one. */
export function* valueChangesTo(field: Field, history: FieldHistory): Generator<Change> {
  const sample = sampleOf(field);
  const [variant = []] = field.taken;
  if (membersOf(variant)) return;

  const plan = planOf(variant);
  if (plan && 'next' in plan) {
    yield* madeChangesTo(field, plan.next, plan.is === 'function' ? 3 : 1);
    // Text that the user's function makes has a format that only it knows.
    if (!isObject(sample)) return;
  }

  const alternatives = isObject(sample)
    ? singleValueAlternatives(sample)
    : primitiveAlternatives(sample, history);
  let count = 0;
  for (const alternative of alternatives) {
    const edit = editOf(field, alternative as Edit);
    if (edit(sample, 0) === sample) continue;
    count++;
    yield { field, sort: 'value', edit };
  }
  if (plan || count >= Math.min(alternatives.length, 3)) return;

  // The schema refuses most of those, so it is asked for values: any, its highest and its lowest.
  const made = [500, 1e9, -1e9]
    .map((offset) =>
      attempt(() => fill(variant, { path: `other.${field.path}`, avoid: field.values, offset })),
    )
    .filter((value) => value !== undefined && value !== sample);
  for (const value of [...new Set(made)].slice(0, 4 - count)) {
    yield { field, sort: 'value', edit: () => value };
  }
}

/** Asks `make` again, once for each element, and keeps the answers, since an edit may be made twice. */
function madeChangesTo(field: Field, next: () => unknown, count: number): Change[] {
  return Array.from({ length: count }, () => {
    const made: unknown[] = [];
    return { field, sort: 'value', edit: editOf(field, (_, serial) => (made[serial] ??= next())) };
  });
}

/** Sets a text to another, if its schema allows that. */
export function textChangesTo(
  field: Field,
  sort: Change['sort'],
  make: (text: string) => string,
): Change[] {
  const edit = editOf(field, (text) => make(text as string));
  return edit(sampleOf(field), 0) === sampleOf(field) ? [] : [{ field, sort, edit }];
}

/** A longer list shows a test such as `tags.length > 3`. */
export function lengthChangesTo(field: Field): Change[] {
  const sample = sampleOf(field);
  const isShortList =
    field.children.has(EVERY) &&
    field.children.size === 1 &&
    Array.isArray(sample) &&
    sample.length < 10 &&
    limitOf(field.taken[0] ?? [], 'maxItems') === Infinity;
  const edit: Edit = (list) => (Array.isArray(list) ? Array<unknown[]>(6).fill(list).flat() : list);
  return isShortList ? [{ field, sort: 'value', edit }] : [];
}

/** Values for a field that is `null` or `[]` in `from`, and has no schema to say what else it may be. */
export function guessesAt(field: Field): Change[] {
  const sample = sampleOf(field);
  const isTyped = ({ types, values, unions }: Parts[number]): unknown =>
    types ?? values ?? unions[0];
  if (field.variants.some((variant) => variant.some(isTyped))) return [];
  const guesses =
    sample === undefined
      ? [FORMATS['date-time'](1), 4711]
      : Array.isArray(sample) && sample.length === 0
        ? [['guess']]
        : [];
  return guesses.map((guess) => ({ field, sort: 'guess', edit: () => guess }));
}

/** Whether it has no value, or is a container with nothing in it. */
export function isEmpty(field: Field, copier: Copier): boolean {
  const sample = sampleOf(field);
  return (
    sample === undefined ||
    (field.objects.has(sample) && field.children.size === 0 && !isLeaf(field, copier))
  );
}

/** The variants of a field that have fields or values of their own, and so each need a source. */
export function otherVariantsOf(field: Field, copier: Copier): Parts[] {
  const isListed = (variant: Parts): boolean =>
    membersOf(variant) !== undefined || typeOf(variant) === 'boolean';
  const open = field.variants.filter(
    (variant) => variant.length > 0 && !isVoid(variant) && !isListed(variant),
  );
  if (isEmpty(field, copier)) return open;
  // In a recursive type, a variant that a container around the field has taken was tried there.
  return open.filter(
    (variant) => !field.taken.includes(variant) && timesAmong(variantsAround(field), variant) === 0,
  );
}
