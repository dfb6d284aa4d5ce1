import { groupBy } from '../../../runtime/group-by';
import { chanceAt, hashOf } from '../../../runtime/hash';
import { formatOf, isTimeLike } from '../../source/alternatives';
import { type Change, type Sort, isAbsence, valueOf } from '../../source/change';
import type { Field } from '../../source/field';
import type { Round } from './rounds';

/** What all candidates of a sort weigh together, where the field's own value weighs 1. */
const WEIGHTS: Partial<Record<Sort, number>> = {
  'near constant': 3,
  time: 3,
  zero: 1.2,
  negative: 1.2,
  shared: 0.5,
  constant: 0.4,
  // These have rounds of their own, or a place in the plan.
  derived: 0,
  calendar: 0,
};
const OTHER_WEIGHT = 0.8;
/** A plain word or number may be a time too, but seldom is. */
const UNLIKELY_TIME_WEIGHT = 0.4;
/** The chance that a field is `null` or left out, if it may be. */
const ABSENT = 0.4;
/** The chance that a field takes a round's favourite, where the round also draws freely. */
const FAVOURED = 0.7;
/** Any large odd number keeps the seeds of two elements apart. */
const ELEMENT_STEP = 0x632be5ab;

/**
 * One field's candidates, each with its chance. A draw depends on the field's path and the round alone,
 * so a verdict is the same on each run, and a new column does not reshuffle the others.
 */
export class Urn {
  private readonly seed: number;
  /** For each candidate, the sum of its chance and of those before it. What is left keeps the field as it is. */
  private readonly bounds: number[] = [];

  /** @param constants The values that the mapper's code names. */
  constructor(
    field: Field,
    readonly changes: readonly Change[],
    constants: ReadonlySet<unknown>,
  ) {
    this.seed = hashOf(field.path.text);
    const groups = groupBy(changes, ({ sort }) => sort);
    const members = [field.sample, ...(groups.get('member') ?? []).map(valueOf)];
    const named = members.filter((member) => constants.has(member));
    // The members that the mapper's code names get half of the draws, however long the enum is.
    const ofMember = (value: unknown): number =>
      named.includes(value) ? Math.max(1, members.length / named.length - 1) : 1;
    const weightOf = (change: Change): number => {
      const { sort } = change;
      if (isAbsence(change)) return 0;
      if (sort === 'member') return ofMember(valueOf(change));
      const weight =
        sort === 'time' && !looksLikeTime(field) ? UNLIKELY_TIME_WEIGHT : WEIGHTS[sort];
      return (weight ?? OTHER_WEIGHT) / (groups.get(sort)?.length ?? 1);
    };

    const absences = changes.filter(isAbsence).length;
    const present = changes.reduce((sum, each) => sum + weightOf(each), ofMember(field.sample));
    const scale = (absences > 0 ? 1 - ABSENT : 1) / present;
    for (const change of changes) {
      const chance = isAbsence(change) ? ABSENT / absences : weightOf(change) * scale;
      this.bounds.push((this.bounds.at(-1) ?? 0) + chance);
    }
  }

  /** @param serial Which of the field's elements draws. */
  draw({ number, favourite, density }: Round, serial = 0): Change | undefined {
    const favoured = favourite?.(this.changes);
    if (density === 0) return favoured;
    const seed = this.seed ^ Math.imul(serial, ELEMENT_STEP);
    const dice = chanceAt(seed, 2 * number);
    if (favoured && dice < FAVOURED) return favoured;
    if (dice >= density) return undefined;
    const chance = chanceAt(seed, 2 * number + 1);
    let at = 0;
    while (chance >= (this.bounds[at] ?? 1)) at++;
    return this.changes[at];
  }
}

function looksLikeTime({ sample }: Field): boolean {
  if (typeof sample === 'number') return isTimeLike(sample);
  return typeof sample !== 'string' || formatOf(sample) !== undefined;
}
