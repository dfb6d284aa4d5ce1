// A field may count only when another has some value: `nickname ?? name`, `a || b`, or a reason that
// goes with one status. A context is such a set of edits to other fields.
import { editOf, isUnconstrained } from '../source/changes';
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
