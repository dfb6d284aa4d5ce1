// The changes that give a single value another of its sort.
import { attempt } from '../../errors/attempt';
import { fill } from '../../fixtures/fill';
import { planOf } from '../../fixtures/make';
import { awaitedIn, promiseOf, promised } from '../../fixtures/makers/promise';
import { isObject } from '../../runtime/is-object';
import { membersOf } from '../../schema/keywords';
import { variantsOf } from '../../schema/unions/variants';
import { primitiveAlternatives } from './alternatives';
import { type Change, editOf, membersIn } from './changes';
import type { Edit, Field } from './field';
import { singleValueAlternatives } from './single-values';

/** Other values for a single value, the most telling first. They are made on demand: most fields need only one. */
export function* valueChangesTo(field: Field, isUnused = false): Generator<Change> {
  const { sample } = field;
  const [variant = []] = field.taken;
  if (field.form !== 'single' || membersOf(variant)) return;

  const plan = planOf(variant);
  if (plan && 'next' in plan) {
    yield* madeChangesTo(field, plan.next, plan.is === 'function' ? 3 : 1);
    // Text that the user's function makes has a format that only it knows.
    if (!isObject(sample)) return;
  }

  if (isObject(sample) && promised().has(sample)) {
    const awaited = awaitedIn(variant);
    const another = attempt(() => fill(awaited, { path: `other.${field.path.text}`, offset: 500 }));
    const others = new Set([...variantsOf(awaited).flatMap(membersIn), another]);
    for (const value of [...others].filter((each) => each !== promised().get(sample))) {
      yield { field, sort: 'value', edit: () => promiseOf(value) };
    }
    return;
  }

  const alternatives = isObject(sample)
    ? singleValueAlternatives(sample)
    : primitiveAlternatives(sample, field.isGiven, isUnused);
  let count = 0;
  for (const alternative of alternatives) {
    const edit = editOf(field, alternative as Edit);
    if (edit(sample, 0) === sample) continue;
    count++;
    yield { field, sort: 'value', edit };
  }
  if (plan || count >= Math.min(alternatives.length, 3)) return;

  // The schema refuses most of those, so it is asked for values: any, its highest and its lowest.
  const path = `other.${field.path.text}`;
  const made = [500, 1e9, -1e9]
    .map((offset) => attempt(() => fill(variant, { path, avoid: field.values, offset })))
    .filter((value) => value !== undefined && value !== sample);
  for (const value of [...new Set(made)].slice(0, 4 - count)) {
    yield { field, sort: 'value', edit: () => value };
  }
}

/** The one other value that each field is given first, if it has any. */
export function firstValueChangeTo(field: Field): Change[] {
  const [first] = valueChangesTo(field);
  return first ? [first] : [];
}

/** Asks `make` again, once for each element, and keeps the answers, since an edit may be made twice. */
function madeChangesTo(field: Field, next: () => unknown, count: number): Change[] {
  return Array.from({ length: count }, () => {
    const made: unknown[] = [];
    return { field, sort: 'value', edit: editOf(field, (_, serial) => (made[serial] ??= next())) };
  });
}
