// Values that make a business rule come out the other way: the mapper's own constants, times around
// now, and a value that two fields share. The type allows them, but the domain may not.
import type { Constant } from '../../compiler/protocol';
import { attempt } from '../../errors/attempt';
import { fill } from '../../fixtures/fill';
import { planOf } from '../../fixtures/make';
import { DAY, FORMATS, hintedFormatOf } from '../../fixtures/text-formats';
import { EVERY } from '../../paths/parse';
import { isObject } from '../../runtime/is-object';
import { types } from '../../runtime/node';
import { membersOf } from '../../schema/keywords';
import { type Parts, Schema, schemasAt } from '../../schema/schema';
import { isValid } from '../../schema/validate';
import { isObjectLiteral, prototypeOf } from '../../values/prototypes';
import { formatOf, isTimeLike, timeAsText } from './alternatives';
import { type Change, editOf, lengthChangesTo, listChangesTo } from './changes';
import { type Edit, type Field, allFields } from './field';

type Literal = Constant['value'];

const LONGEST_TEXT = 100_000;
/** How many values a list may get to hold. Each run copies them, so a constant that is not near gets few. */
const [MOST_IN_NEAR_LIST, MOST_IN_ANY_LIST] = [3000, 150];
/** From now. The first is far enough off that the clock does not pass it during a check. */
const OFFSETS = [600_000, -120_000, 5 * DAY, -5 * DAY, 4000 * DAY];

const changeTo = (field: Field, sort: Change['sort'], value: unknown): Change => ({
  field,
  sort,
  edit: editOf(field, () => value),
});

/** Whether it is a single value that may be any of its sort, and not only a member or what `make` gives. */
const isOpen = ({ form, taken }: Field): boolean =>
  form === 'single' && !taken.some((variant) => membersOf(variant) ?? planOf(variant));

/** Values for a field that is `null` or `[]` in `from`, and has no schema to say what else it may be. */
export function untypedGuessesAt(field: Field): Change[] {
  const isTyped = ({ types, values, unions }: Parts[number]): unknown =>
    types ?? values ?? unions[0];
  if (field.form !== 'empty' || field.variants.some((variant) => variant.some(isTyped))) return [];
  const guesses =
    field.sample === undefined
      ? [FORMATS['date-time'](1), 4711]
      : Array.isArray(field.sample)
        ? [['guess']]
        : [];
  return guesses.map((guess) => ({ field, sort: 'untyped', edit: () => guess }));
}

/** @param isUnused A number that is used may be a count, so it is made huge only if its name or value says time. */
export function timeGuessesAt(field: Field, now: number, isUnused: boolean): Change[] {
  const { sample, path, isGiven } = field;
  const formsOf = (time: number): unknown[] => {
    if (types.isDate(sample)) return [new Date(time)];
    if (typeof sample === 'string') {
      return isGiven && !formatOf(sample) ? [] : [timeAsText(time, sample)];
    }
    if (typeof sample !== 'number') return [];
    const seconds = Math.round(time / 1000);
    if (isTimeLike(sample)) return [sample < 1e11 ? seconds : time];
    // As the length of a list, the seconds would fill the memory. The milliseconds are refused at once.
    return hintedFormatOf(path.key) ? [seconds, time] : isUnused ? [time] : [];
  };
  const values = isOpen(field) ? OFFSETS.flatMap((offset) => formsOf(now + offset)) : [];
  return values.flatMap((value) => (value === undefined ? [] : changeTo(field, 'time', value)));
}

/** Equal for two fields that can hold each other's values. Flags and members have none: they meet by chance. */
export function sortOfValue({ sample, form, taken }: Field): unknown {
  if (form !== 'single' || typeof sample === 'boolean' || taken.some(membersOf)) return undefined;
  if (isObject(sample)) return prototypeOf(sample);
  if (typeof sample === 'number' && isTimeLike(sample)) return 'time';
  return (
    taken.map(planOf)[0] ??
    (typeof sample === 'string' ? formatOf(sample) : undefined) ??
    typeof sample
  );
}

export function negativeGuessesAt(field: Field): Change[] {
  const value = { number: -1, bigint: -1n }[typeof field.sample as string];
  return value && isOpen(field) && !isTimeLike(Number(field.sample))
    ? [changeTo(field, 'negative', value)]
    : [];
}

export const sharedGuessAt = (field: Field, value: unknown): Change =>
  changeTo(field, 'shared', value);

/** A regular expression is tried as a text that matches it. */
export function asValue({ value, near, isPattern }: Constant): Constant[] {
  const made = isPattern ? attempt(() => fill([new Schema({ pattern: value })], {})) : value;
  return made === undefined ? [] : [{ value: made as Literal, near }];
}

/** A number with its neighbours and as a length, and a string as a value, an element and a key. */
export function constantGuessesAt(
  field: Field,
  sort: Change['sort'],
  literals: readonly Literal[],
): Change[] {
  const { sample } = field;
  const texts = literals.filter((each) => typeof each === 'string');
  const numbers = literals.filter((each) => typeof each === 'number');
  const lengthsUpTo = (most: number): number[] =>
    numbers.filter((n) => Number.isInteger(n) && n > 0 && n <= most).flatMap((n) => [n, n + 1]);
  if (!isOpen(field)) {
    const elements = field.children.get(EVERY);
    const most = sort === 'constant' ? MOST_IN_ANY_LIST : MOST_IN_NEAR_LIST;
    const hasTexts = elements && isOpen(elements) && typeof elements.sample === 'string';
    return [
      ...lengthsUpTo(most / (elements ? allFields(elements).length : 1)).flatMap((length) =>
        lengthChangesTo(field, sort, length),
      ),
      ...(hasTexts && texts.length > 0
        ? listChangesTo(field, sort, (list) => [...list, ...texts])
        : []),
      ...keyGuessesAt(field, sort, literals),
    ];
  }

  const around = [...new Set(numbers.flatMap((n) => [n, n + 1, n - 1]))];
  const textsFor = (text: string): string[] => {
    const isNumeral = Number.isFinite(Number(text));
    if (isNumeral) return [...texts, ...around.map(String)];
    const lengths = formatOf(text) ? [] : lengthsUpTo(LONGEST_TEXT);
    return [...texts, ...lengths.map((length) => text.padEnd(length, ' word').slice(0, length))];
  };
  const values =
    typeof sample === 'string'
      ? textsFor(sample)
      : typeof sample === 'bigint'
        ? around.filter(Number.isInteger).map(BigInt)
        : typeof sample === 'number'
          ? around
          : [];
  return values.map((value) => changeTo(field, sort, value));
}

/** Adds these keys to a record or a map, as far as its type has room for them. */
export function keyGuessesAt(
  field: Field,
  sort: Change['sort'],
  keys: readonly Literal[],
): Change[] {
  const { sample, path } = field;
  const [variant = []] = field.taken;
  const values = field.children.get(EVERY);
  if (field.form !== 'container' || !(isObjectLiteral(sample) || types.isMap(sample))) return [];
  const hasRoom = variant.some(
    ({ patterns, otherProperties }) => patterns[0] ?? otherProperties?.isNever === false,
  );
  if (!values && !hasRoom) return [];

  const naming = variant.flatMap(({ propertyNames }) => propertyNames ?? []);
  const added = keys.flatMap((key): [Literal, unknown][] => {
    const schemas = schemasAt(variant, String(key));
    const fits = variant.length === 0 || schemas.some(({ isNever }) => !isNever);
    if (!fits || field.children.has(String(key)) || !isValid(naming, key)) return [];
    return [
      [key, values?.sample ?? attempt(() => fill(schemas, { path: path.text, offset: 500 }))],
    ];
  });
  const edit: Edit = (value) => {
    if (types.isMap(value)) return new Map([...value, ...added]);
    return isObjectLiteral(value) ? { ...value, ...Object.fromEntries(added) } : value;
  };
  return added.length > 0 ? [{ field, sort, edit }] : [];
}
