// The changes that give a field another value of its sort.
import { attempt } from '../../errors/attempt';
import { fill } from '../../fixtures/fill';
import { planOf } from '../../fixtures/make';
import { awaitedIn, promiseOf, promised } from '../../fixtures/makers/promise';
import { isObject } from '../../runtime/is-object';
import { membersOf } from '../../schema/keywords';
import { variantsOf } from '../../schema/unions/variants';
import { lengthChangesTo, membersIn } from './allowed';
import { alternativesTo } from './alternatives';
import { type Change, type Edit, editing, ifAny, setting } from './change';
import type { Field } from './field';
import { singleValueAlternatives } from './single-values';

/**
 * The most telling come first. They are made on demand, since most fields need only one.
 * @param isUnused Whether no change to the field has shown in a result, so that a huge number does no harm.
 */
export function* valueChangesTo(field: Field, isUnused = false): Generator<Change> {
  const { sample, form } = field;
  const [variant = []] = field.taken;
  // A longer list shows a test such as `tags.length > 3`.
  const isShortList = Array.isArray(sample) && sample.length < 10;
  if (isShortList) yield* lengthChangesTo(field, 'value', 6 * sample.length);
  if (form !== 'single' || membersOf(variant)) return;

  const plan = planOf(variant);
  if (plan && 'next' in plan) {
    for (let times = plan.is === 'function' ? 3 : 1; times > 0; times--) {
      // `make` is asked once for each element, however often the edit is made.
      const made: unknown[] = [];
      yield editing(field, 'value', (_, serial) => (made[serial] ??= plan.next()));
    }
    // Text that the user's function makes has a format that only it knows.
    if (!isObject(sample)) return;
  }

  const path = `other.${field.path.text}`;
  // An instance that was made from its fields may be one value all the same, as an id with a `toJSON` is.
  const refilled = plan?.is === 'instance' && attempt(() => fill(variant, { path, offset: 500 }));
  if (refilled) yield setting(field, 'value', refilled);
  if (isObject(sample) && promised().has(sample)) {
    const awaited = awaitedIn(variant);
    const another = attempt(() => fill(awaited, { path, offset: 500 }));
    for (const value of new Set([...variantsOf(awaited).flatMap(membersIn), another])) {
      if (value !== promised().get(sample)) yield setting(field, 'value', promiseOf(value));
    }
    return;
  }

  const alternatives = isObject(sample)
    ? singleValueAlternatives(sample)
    : alternativesTo(sample, field.isGiven, isUnused);
  let count = 0;
  for (const alternative of alternatives) {
    const changes = ifAny(editing(field, 'value', alternative as Edit));
    count += changes.length;
    yield* changes;
  }
  if (plan || count >= Math.min(alternatives.length, 3)) return;

  // The schema refuses most of those, so it is asked for values: any, its highest and its lowest.
  const made = [500, 1e9, -1e9]
    .map((offset) => attempt(() => fill(variant, { path, avoid: field.values, offset })))
    .filter((value) => value !== undefined && value !== sample);
  yield* [...new Set(made)].slice(0, 4 - count).map((value) => setting(field, 'value', value));
}
