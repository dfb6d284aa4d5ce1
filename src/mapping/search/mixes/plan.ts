// The guarantee: any three cases of three fields are run together at least once. The random mixes bring
// most of them together, so the plan is only the mixes that are still missing.
import { type Change, type Sort, outcomeOf, valueOf } from '../../source/change';
import type { Field } from '../../source/field';
import { casesOf, isLack } from './cases';
import type { Choices } from './choices';
import { type Cell, missingRows, rowSetFor, setRow } from './covering';

/** The work grows with the cube of this. The fields that the code has rules about come first. */
const MOST_CASES = 400;

/** A field, with one of its cases or with its own value. */
interface Case {
  readonly field: Field;
  readonly change: Change | undefined;
  readonly rows: Int32Array;
}

export interface PlanRequest {
  readonly fields: readonly Field[];
  /** Only the triples that have one of these fields are wanted. Other scenarios see to the rest. */
  readonly own: readonly Field[];
  readonly suspects: readonly Field[];
  /** The mixes that have been run, and have given a result. */
  readonly done: readonly (readonly Change[])[];
  readonly mostMixes: number;
  readonly mostChangesInMix: number;
}

const REMOVES = new Set<Sort>(['null', 'left out', 'empty', 'branch']);

/** Whether it takes away the fields below it, in some element at least. */
const removesFields = (change: Change | undefined): boolean =>
  change !== undefined &&
  change.field.children.size > 0 &&
  (change.drawn ?? [change]).some((each) => each && REMOVES.has(each.sort));

const isBelow = ({ parent }: Field, outer: Field): boolean =>
  parent !== undefined && (parent === outer || isBelow(parent, outer));

export function planMixes(
  choices: Choices,
  request: PlanRequest,
): { mixes: Change[][]; isComplete: boolean } {
  const { own, suspects, done } = request;
  const { columns, hasAll } = columnsFor(choices, request);
  const hidesSuspect = (change: Change | undefined): boolean =>
    !!change && removesFields(change) && suspects.some((each) => isBelow(each, change.field));
  const unspoilt = rowSetFor(done.length);
  for (const [row, mix] of done.entries()) setRow(unspoilt, row, !mix.some(hidesSuspect));
  markRows(columns, done);

  const isOwn = new Set(own);
  const all = [...columns.values()].flat();
  const leading = all.filter(({ field }) => isOwn.has(field));
  const cases = [...leading, ...all.filter(({ field }) => !isOwn.has(field))];
  const excludes = (a: Case, b: Case): boolean =>
    a.field === b.field || (removesFields(a.change) && isBelow(b.field, a.field));
  const cells = cases.map((each): Cell => ({
    rows: each.rows,
    rivals: cases.flatMap((it, at) =>
      it !== each && (excludes(it, each) || excludes(each, it)) ? at : [],
    ),
    isChange: each.change !== undefined,
    spoilsRow: hidesSuspect(each.change),
  }));
  // A cell that is in every row makes a triple of any pair. It stands for the scenario's own branch too.
  const rows = rowSetFor(done.length).map((_, at) =>
    at < done.length >> 5 ? -1 : ~(-1 << done.length),
  );
  const always: Cell = { rows, rivals: [], isChange: false, spoilsRow: false };

  const missing = missingRows({
    cells: [always, ...cells.map((cell) => ({ ...cell, rivals: cell.rivals.map((at) => at + 1) }))],
    leading: 1 + leading.length,
    unspoilt,
    mostRows: request.mostMixes,
    mostChangesInRow: request.mostChangesInMix,
  });
  const mixes = missing.rows.map((row) => row.flatMap((at) => cases[at - 1]?.change ?? []));
  return { mixes, isComplete: hasAll && missing.isComplete };
}

/** The cases of each field that has any, its own value first. */
function columnsFor(
  choices: Choices,
  { fields, done }: PlanRequest,
): { columns: Map<Field, Case[]>; hasAll: boolean } {
  const all = fields.map((field) => {
    const about = choices.candidates.about(field);
    const hasRule = about.constants.length + about.partners.length + about.chains.length > 0;
    return { field, hasRule, changes: casesOf(field, choices.of(field), about) };
  });
  const columns = new Map<Field, Case[]>();
  let count = 0;
  for (const { field, changes } of all.sort((a, b) => Number(b.hasRule) - Number(a.hasRule))) {
    if (changes.length === 0) continue;
    count += 1 + changes.length;
    if (count > MOST_CASES) return { columns, hasAll: false };
    const caseOf = (change: Change | undefined): Case => ({
      field,
      change,
      rows: rowSetFor(done.length),
    });
    columns.set(field, [undefined, ...changes].map(caseOf));
  }
  return { columns, hasAll: true };
}

/** Notes for each case the mixes that had it. */
function markRows(columns: ReadonlyMap<Field, readonly Case[]>, done: PlanRequest['done']): void {
  const finders = new Map([...columns].map(([field, cases]) => [field, caseFinder(cases)]));
  for (const [row, mix] of done.entries()) {
    const changes = new Map(mix.map((change) => [change.field, change]));
    const gone = mix.filter(removesFields);
    for (const [field, find] of finders) {
      const isGone = gone.length > 0 && gone.some((each) => isBelow(field, each.field));
      const found = isGone ? undefined : find(changes.get(field));
      if (found) setRow(found.rows, row, true);
    }
  }
}

/** Gives a function that tells which of a field's cases a change amounts to, if any. */
function caseFinder([own, ...others]: readonly Case[]): (
  change: Change | undefined,
) => Case | undefined {
  const byOutcome = new Map(others.map((each) => [each.change && outcomeOf(each.change), each]));
  const takesAnyValue = others.every(({ change }) => change && isLack(change));
  const known = new Map<Change, Case | undefined>();
  const find = (change: Change | undefined): Case | undefined => {
    if (!change) return own;
    if (change.drawn) {
      // A rule may ask something of every element, so all must have the case.
      const [first, second] = change.drawn.map(find);
      return first === second && change.field.values.length === 2 ? first : undefined;
    }
    if (!known.has(change)) {
      const isAsGood = takesAnyValue && Boolean(valueOf(change));
      known.set(change, byOutcome.get(outcomeOf(change)) ?? (isAsGood ? own : undefined));
    }
    return known.get(change);
  };
  return find;
}
