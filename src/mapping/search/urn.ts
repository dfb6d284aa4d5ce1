import { groupBy } from '../../runtime/group-by';
import { chanceAt, hashOf } from '../../runtime/hash';
import { formatOf, isTimeLike } from '../source/alternatives';
import { type Change, type Sort, isAbsence, valueOf } from '../source/change';
import type { Field } from '../source/field';
import type { Round } from './rounds';

/** What all candidates of a sort weigh together, where the field's own value weighs 1. */
const WEIGHTS: Partial<Record<Sort, number>> = {
  'near constant': 3,
  time: 3,
  zero: 1.2,
  negative: 1.2,
  shared: 0.5,
  constant: 0.4,
};
/** The chance that a field is `null` or left out, if it may be. */
const ABSENT = 0.4;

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
      if (change.sort === 'member') return ofMember(valueOf(change));
      const weight = change.sort === 'time' && !holdsTime(field) ? 0.4 : WEIGHTS[change.sort];
      return isAbsence(change) ? 0 : (weight ?? 0.8) / (groups.get(change.sort)?.length ?? 1);
    };
    const absences = changes.filter(isAbsence).length;
    const present = changes.reduce((sum, each) => sum + weightOf(each), ofMember(field.sample));
    const scale = (absences > 0 ? 1 - ABSENT : 1) / present;
    const chances = changes.map((it) => (isAbsence(it) ? ABSENT / absences : weightOf(it) * scale));
    for (const chance of chances) this.bounds.push((this.bounds.at(-1) ?? 0) + chance);
  }

  /** @param serial Which of the field's elements draws. */
  draw({ number, favours, density }: Round, serial = 0): Change | undefined {
    const seed = this.seed ^ Math.imul(serial, 0x632be5ab);
    const favourite = favours && this.changes.find(favours);
    const dice = favourite || density < 1 ? chanceAt(seed, 2 * number) : 0;
    if (favourite && (density === 0 || dice < 0.7)) return favourite;
    if (dice >= density) return undefined;
    const chance = chanceAt(seed, 2 * number + 1);
    let at = 0;
    while (chance >= (this.bounds[at] ?? 1)) at++;
    return this.changes[at];
  }
}

function holdsTime({ sample }: Field): boolean {
  if (typeof sample === 'number') return isTimeLike(sample);
  return typeof sample !== 'string' || formatOf(sample) !== undefined;
}
