// Values that make a business rule come out the other way: the mapper's own constants, times around
// now, and a value that two fields share. The type allows them, but the domain may not.
import type { Constant } from '../../compiler/protocol';
import { attempt } from '../../errors/attempt';
import { fill } from '../../fixtures/fill';
import { planOf } from '../../fixtures/make';
import { FORMATS, hintedFormatOf } from '../../fixtures/text-formats';
import { EVERY } from '../../paths/parse';
import { types } from '../../runtime/node';
import { membersOf } from '../../schema/keywords';
import { Schema, namesOf, schemasAt } from '../../schema/schema';
import { isValid } from '../../schema/validate';
import { isObjectLiteral } from '../../values/prototypes';
import { lengthChangesTo, listChangesTo } from './allowed';
import { formatOf, isInSeconds, isTimeLike, timeAsText } from './alternatives';
import { type Change, type Edit, type Sort, editing, setting } from './change';
import { type Field, allFields } from './field';

export type Literal = Constant['value'];

const LONGEST_TEXT = 100_000;
/** How many values a list may get to hold. Each run copies them, so a constant that is not near gets few. */
const MOST_IN_NEAR_LIST = 3000;
const MOST_IN_ANY_LIST = 150;

/** Whether it is a single value that may be any of its sort, and not only a member or what `make` gives. */
export const isOpen = ({ form, taken }: Field): boolean =>
  form === 'single' && !taken.some((variant) => membersOf(variant) ?? planOf(variant));

export function guessesAt(field: Field, sort: Sort, values: readonly unknown[]): Change[] {
  return isOpen(field) ? values.map((value) => editing(field, sort, () => value)) : [];
}

/** Values for a field that is `null` or `[]` in `from`, and has no schema to say what else it may be. */
export function untypedGuessesAt(field: Field): Change[] {
  const { form, variants, sample } = field;
  if (form !== 'empty') return [];
  if (variants.flat().some(({ types, values, unions }) => types ?? values ?? unions[0])) return [];
  if (Array.isArray(sample)) return [setting(field, 'untyped', ['guess'])];
  const values = sample === undefined ? [FORMATS['date-time'](1), 4711] : [];
  return values.map((value) => setting(field, 'untyped', value));
}

/**
 * Gives a field these times, in the form that it has.
 * @param mayBeHuge Whether a number may be tried as a time even if neither its name nor its value says so. It may be a count.
 */
export function timeGuessesAt(
  field: Field,
  sort: Sort,
  times: readonly number[],
  mayBeHuge = true,
): Change[] {
  const { sample, path, isGiven } = field;
  const valid = times.filter((time) => !Number.isNaN(new Date(time).getTime()));
  const each = (make: (time: number) => unknown): Change[] =>
    guessesAt(field, sort, valid.flatMap(make));
  if (types.isDate(sample)) return each((time) => new Date(time));
  if (typeof sample === 'string') {
    return each((time) => timeAsText(new Date(time).toISOString(), sample, isGiven));
  }
  if (typeof sample !== 'number') return [];
  const seconds = (time: number): number => Math.round(time / 1000);
  if (isTimeLike(sample)) return each(isInSeconds(sample) ? seconds : Math.round);
  if (hintedFormatOf(path.key)) return each((time) => [seconds(time), time]);
  // As the length of a list, the seconds would fill the memory. The milliseconds are refused at once.
  return mayBeHuge ? each(Math.round) : [];
}

export function negativeGuessesAt(field: Field): Change[] {
  const values = { number: [-1], bigint: [-1n] }[typeof field.sample as string];
  return values && !isTimeLike(Number(field.sample)) ? guessesAt(field, 'negative', values) : [];
}

/** A regular expression is tried as a text that matches it. */
export function asValue(constant: Constant): Constant[] {
  const { value: pattern, near, isPattern } = constant;
  if (!isPattern) return [constant];
  const value = attempt(() => fill([new Schema({ pattern })], {}));
  return typeof value === 'string' ? [{ value, near, use: constant.use && 'compared' }] : [];
}

/** A number with its neighbours and as a length, and a string as a value, an element and a key. */
export function constantGuessesAt(field: Field, sort: Sort, literals: Literal[]): Change[] {
  const { sample, children } = field;
  const texts = literals.filter((each) => typeof each === 'string');
  const numbers = literals.filter((each) => typeof each === 'number');
  const around = [...new Set(numbers.flatMap((n) => [n, n + 1, n - 1]))];
  const lengthsUpTo = (most: number): number[] =>
    numbers.filter((n) => Number.isInteger(n) && n > 0 && n <= most).flatMap((n) => [n, n + 1]);

  if (typeof sample === 'number') return guessesAt(field, sort, around);
  const whole = around.filter(Number.isInteger);
  if (typeof sample === 'bigint') return guessesAt(field, sort, whole.map(BigInt));
  if (typeof sample === 'string') {
    const lengths = formatOf(sample) ? [] : lengthsUpTo(LONGEST_TEXT);
    const others = Number.isFinite(Number(sample))
      ? around.map(String)
      : lengths.map((length) => sample.padEnd(length, ' word').slice(0, length));
    return guessesAt(field, sort, [...texts, ...others]);
  }
  const elements = children.get(EVERY);
  const most = sort === 'constant' ? MOST_IN_ANY_LIST : MOST_IN_NEAR_LIST;
  const lengths = elements ? lengthsUpTo(most / allFields(elements).length) : [];
  const takesTexts = typeof elements?.sample === 'string' && isOpen(elements) && texts.length > 0;
  return [
    ...lengths.flatMap((length) => lengthChangesTo(field, sort, length)),
    ...(takesTexts ? listChangesTo(field, sort, (list) => [...list, ...texts]) : []),
    ...keyGuessesAt(field, sort, literals),
  ];
}

/** Adds these keys to a record or a map, as far as its type has room for them. */
export function keyGuessesAt(field: Field, sort: Sort, keys: readonly Literal[]): Change[] {
  const { sample, path, children } = field;
  const [variant = []] = field.taken;
  if (field.form !== 'container' || !(isObjectLiteral(sample) || types.isMap(sample))) return [];

  const named = new Set([...children.keys(), ...namesOf(variant)]);
  const naming = variant.flatMap(({ propertyNames }) => propertyNames ?? []);
  const added = keys.flatMap((key): [Literal, unknown][] => {
    const schemas = schemasAt(variant, String(key));
    const like = children.get(EVERY);
    const fits = variant.length === 0 ? like : schemas.some(({ isNever }) => !isNever);
    if (!fits || named.has(String(key)) || !isValid(naming, key)) return [];
    return [[key, like?.sample ?? attempt(() => fill(schemas, { path: path.text, offset: 500 }))]];
  });
  const edit: Edit = (value) => {
    if (types.isMap(value)) return new Map([...value, ...added]);
    return isObjectLiteral(value) ? { ...value, ...Object.fromEntries(added) } : value;
  };
  return added.length > 0 ? [{ field, sort, edit }] : [];
}
