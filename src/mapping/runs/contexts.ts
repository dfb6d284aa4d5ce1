// A field may count only when another has some value: `nickname ?? name`, `a || b`, or a reason that
// goes with one status. A context is such a set of edits to other fields.
import { attempt } from '../../errors/attempt';
import { fill } from '../../fixtures/fill';
import { EVERY } from '../../paths/parse';
import { Schema } from '../../schema/schema';
import { isObjectLiteral } from '../../values/prototypes';
import { editOf, isUnconstrained, memberChangesTo } from '../source/changes';
import { type Edit, type Edits, type Field, sampleOf } from '../source/field';
import type { Effect, Scenario } from './effect';
import type { Runs } from './runs';

/** A literal that the mapper's text compares something with. */
const COMPARED =
  /(?:[!=]==?|\bcase|\.(?:includes|has|startsWith|endsWith)\()\s*(?:(['"])(.+?)\1|(-?\d+(?:\.\d+)?))/g;
const MOST_LITERALS = 20;

const BRANCHING = new Set<Effect['sort']>(['member', 'null', 'left out', 'zero']);

/** The changes to one field on which code commonly branches. */
export function singleFieldContexts(runs: Runs, scenario: Scenario): Edits[] {
  return (
    scenario.fields
      .flatMap((field) => runs.effectsOf(field))
      .filter(
        (effect) => effect.scenario === scenario && !effect.thrown && BRANCHING.has(effect.sort),
      )
      // If a field may be both left out and null, one of the two is enough.
      .filter(({ sort, field }) => sort !== 'null' || !field.isOptional)
      .map(({ edits }) => edits)
  );
}

/** One value in all fields of its type: `false`, an equal one, a blank, or one that the mapper compares with. */
export function uniformContexts(runs: Runs, { fields }: Scenario): Edits[] {
  const everywhere = (value: unknown, among = fields): Edits => {
    const type = typeof value;
    const fits = (field: Field): boolean =>
      type === 'string' || type === 'number'
        ? isUnconstrained(field, type)
        : typeof sampleOf(field) === type;
    return new Map(among.filter(fits).map((field) => [field, editOf(field, () => value)]));
  };

  const comparisons = [...String(runs.runner.mapper).matchAll(COMPARED)];
  const literals = new Set(comparisons.map(([, , text, number]) => text ?? Number(number)));
  const used = fields.filter((field) => runs.reachesResult(field));
  return [
    ...[false, 'same', 7].map((value) => everywhere(value)),
    everywhere('', used),
    ...[...literals].slice(0, MOST_LITERALS).map((value) => everywhere(value)),
  ].filter(({ size }) => size > 0);
}

/** The untried members of all long enums, side by side, so that they take as many runs as the longest has. */
export function longEnumContexts(runs: Runs, { fields }: Scenario): Edits[] {
  const rounds: Map<Field, Edit>[] = [];
  for (const field of fields) {
    runs.untriedMembers
      .get(field)
      ?.forEach(({ edit }, round) => (rounds[round] ??= new Map()).set(field, edit));
  }
  return rounds;
}

/** Of a longer enum, the later members are in no pair. */
const MOST_PAIRED = 10;

/**
 * Contexts in which any two of these fields have any two of their other members. Two fields differ in
 * some bit of their positions, so for each bit, those that have it take one member and the rest another.
 */
export function pairContexts(fields: readonly Field[]): Edits[] {
  const lists = fields
    .map((field) => memberChangesTo(field).slice(0, MOST_PAIRED))
    .filter(({ length }) => length > 0);
  const contexts: Edits[] = [];
  for (let bit = 1; bit < lists.length; bit *= 2) {
    const longest = (has: number): number =>
      Math.max(...lists.map(({ length }, at) => ((at & bit) === has ? length : 0)));
    for (let one = 0; one < longest(bit); one++) {
      for (let other = 0; other < longest(0); other++) {
        const changes = lists.flatMap((list, at) => list[at & bit ? one : other] ?? []);
        contexts.push(new Map(changes.map(({ field, edit }) => [field, edit])));
      }
    }
  }
  return contexts;
}

/** For each object with an index signature beside its named keys, a context in which it has one key more. */
export function extraKeyContexts({ fields }: Scenario): Edits[] {
  return fields.flatMap((field): Edits[] => {
    const [variant = []] = field.taken;
    const hasRoom = variant.some(
      ({ otherProperties, patterns }) => patterns.length > 0 || otherProperties?.isNever === false,
    );
    if (!hasRoom || field.children.has(EVERY)) return [];
    const signatures = variant.map(({ otherProperties, patterns }) =>
      Object.assign(new Schema(), { types: ['object'], otherProperties, patterns }),
    );
    const extra = attempt(() => fill(signatures, { path: field.path, offset: 500 }) as object);
    return [
      new Map([[field, (object) => (isObjectLiteral(object) ? { ...object, ...extra } : object)]]),
    ];
  });
}
