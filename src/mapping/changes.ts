import { attempt } from '../errors/attempt';
import { EVERY } from '../paths/parse';
import { isObject } from '../runtime/is-object';
import { type Parts, isVoid } from '../schema/schema';
import { type Copier, type Edit, LEFT_OUT } from './copy';
import { type Field, waysAround } from './fields';
import { ladderFor } from './others';
import { Samples, isValid } from './samples';
import { FORMATS } from './texts';
import { limitOf, membersOf, takesNull, timesAmong, typeOf } from './ways';

/** One thing to do to one field. */
export interface Change {
  readonly field: Field;
  /**
   * `value`: another of the same format. `member`: of an enum, or of `true` and `false`.
   * `guess`: a value for a field of no known type, which the mapper need not make sense of.
   */
  readonly sort: 'value' | 'member' | 'zero' | 'empty' | 'null' | 'left out' | 'guess';
  readonly edit: Edit;
}

const isThere = (value: unknown): boolean => value !== null && value !== undefined;

export function sampleOf({ values }: Field): unknown {
  return values.find(isThere);
}

function holdsOtherThan({ values }: Field, value: unknown): boolean {
  return values.length === 0 || values.some((each) => each !== value);
}

/** A value that is changed whole, and not through fields of its own. */
export function isLeaf(field: Field, copier: Copier): boolean {
  const sample = sampleOf(field);
  return !isObject(sample) || (field.objects.has(sample) && !copier.entriesOf(sample));
}

/** Text or a number of which the schema says no more than that. */
export function isFree(field: Field, type: 'string' | 'number'): boolean {
  const isBound = ({ values, keywords }: Parts[number]): unknown =>
    values ?? keywords.format ?? keywords.pattern;
  return typeof sampleOf(field) === type && !field.taken.flat().some(isBound);
}

/** Sets every element that has a value of the sample's type, where the schema lets it. */
export function setTo(field: Field, make: Edit): Edit {
  const type = typeof sampleOf(field);
  const [way] = field.taken;
  const isStrict = way && isValid(way, sampleOf(field));
  return (value, serial) => {
    if (typeof value !== type || value === null) return value;
    const other = make(value, serial);
    return !isStrict || other === undefined || isValid(way, other) ? other : value;
  };
}

/** The members of the field's enums that it does not hold throughout. */
export function membersFor(field: Field): Change[] {
  const ofWay = (way: Parts): readonly unknown[] =>
    membersOf(way) ?? (typeOf(way) === 'boolean' ? [true, false] : []);
  const isUntypedFlag =
    typeof sampleOf(field) === 'boolean' &&
    field.taken.flat().every(({ types, values }) => !types && !values);
  const members = new Set(isUntypedFlag ? [true, false] : field.ways.flatMap(ofWay));
  return [...members]
    .filter((member) => member !== null && holdsOtherThan(field, member))
    .map((member) => ({ field, sort: 'member', edit: () => member }));
}

/** The values at which code commonly takes another turn: none, zero and empty. */
export function gatesFor(field: Field, copier: Copier): Change[] {
  const sample = sampleOf(field);
  const [way = []] = field.taken;
  const to = (sort: Change['sort'], value: unknown): Change => ({ field, sort, edit: () => value });
  const zero = typeof sample === 'bigint' ? 0n : 0;
  const isNumber = (typeof sample === 'number' || typeof sample === 'bigint') && !membersOf(way);
  const mayBeEmpty =
    field.children.has(EVERY) &&
    field.children.size === 1 &&
    limitOf(way, 'minItems') + limitOf(way, 'minProperties') === 0;
  return [
    field.isOptional && field.values.length > 0 && to('left out', LEFT_OUT),
    field.ways.some(takesNull) && holdsOtherThan(field, null) && to('null', null),
    isNumber && field.values.some(Boolean) && isValid(way, zero) && to('zero', zero),
    mayBeEmpty && isObject(sample) && to('empty', emptyLike(sample, copier)),
  ].filter((change) => change !== false);
}

function emptyLike(container: object, copier: Copier): unknown {
  const { form } = copier.reader.shapeOf(container);
  if (form === 'list') return Array.isArray(container) ? [] : new Set();
  return form === 'map' ? new Map() : {};
}

/** Other values for a field, the most telling first. */
export function valuesFor(
  field: Field,
  copier: Copier,
  isGiven: boolean,
  isUnused: boolean,
): Change[] {
  const sample = sampleOf(field);
  const [way = []] = field.taken;
  if (!isLeaf(field, copier)) {
    const isShortList =
      field.children.has(EVERY) &&
      Array.isArray(sample) &&
      sample.length < 10 &&
      limitOf(way, 'maxItems') === Infinity;
    const edit: Edit = (list) =>
      Array.isArray(list) ? Array<unknown[]>(6).fill(list).flat() : list;
    return isShortList && field.children.size === 1 ? [{ field, sort: 'value', edit }] : [];
  }
  if (membersOf(way)) return [];

  const ladder = ladderFor(sample, isGiven, isUnused).map((step) => setTo(field, step as Edit));
  const fitting = ladder.filter((edit) => edit(sample, 0) !== sample);
  // Where the schema is narrow, it says what else there is: some value, and the two ends of its range.
  const samples = fitting.length < Math.min(ladder.length, 3) ? [500, 1e9, -1e9] : [];
  const made = samples
    .map((offset) =>
      attempt(() => new Samples(new Set(field.values), offset).next(way, `other.${field.path}`)),
    )
    .filter((value) => value !== undefined && value !== sample);
  return [...fitting, ...[...new Set(made)].map((value) => () => value)]
    .slice(0, 4)
    .map((edit) => ({ field, sort: 'value', edit }));
}

/** For a field that holds nothing and has no schema to say what it might. */
export function guessesFor(field: Field): Change[] {
  const sample = sampleOf(field);
  if (field.ways.flat().some(({ types, values, unions }) => types ?? values ?? unions[0])) {
    return [];
  }
  const guesses =
    sample === undefined
      ? [FORMATS['date-time'](1), 4711]
      : Array.isArray(sample) && sample.length === 0
        ? [['guess']]
        : [];
  return guesses.map((guess) => ({ field, sort: 'guess', edit: () => guess }));
}

/** It has no value, or is a container with nothing in it. */
export function isVacant(field: Field, copier: Copier): boolean {
  const sample = sampleOf(field);
  return (
    sample === undefined ||
    (field.objects.has(sample) && field.children.size === 0 && !isLeaf(field, copier))
  );
}

/** The ways through the field's schema that need a source of their own to be tried. */
export function branchesFor(field: Field, copier: Copier): Parts[] {
  const isListed = (way: Parts): boolean =>
    membersOf(way) !== undefined || typeOf(way) === 'boolean';
  const open = field.ways.filter((way) => way.length > 0 && !isVoid(way) && !isListed(way));
  if (isVacant(field, copier)) return open;
  // A branch that a container around it has taken has been tried there.
  return open.filter(
    (way) => !field.taken.includes(way) && timesAmong(waysAround(field), way) === 0,
  );
}
