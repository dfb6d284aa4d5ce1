// Draws the candidates of a mix. A draw depends on the field's path and the round alone, so a verdict
// is the same on each run, and a new column does not reshuffle the others.
import { groupBy } from '../../runtime/group-by';
import { chanceAt, hashOf } from '../../runtime/hash';
import { formatOf, isTimeLike } from '../source/alternatives';
import type { Candidates } from '../source/candidates';
import type { Change } from '../source/changes';
import type { Edit, Field } from '../source/field';

/** How the fields of one mix are drawn. */
export interface Round {
  readonly number: number;
  /** The fields that have such a candidate take it. That is how ten flags all come to be off. */
  readonly favours?: (change: Change) => boolean;
  /** The share of the other fields that draw at all. A rule may need most to stay as they are. */
  readonly density: number;
  /** Whether objects and lists may go. Mostly they stay, since they would take their fields along. */
  readonly changesContainers?: boolean;
}

const valueOf = ({ edit, field }: Change): unknown => edit(field.sample, 0);
const isAbsence = ({ sort }: Change): boolean => sort === 'null' || sort === 'left out';
const isShared = ({ sort }: Change): boolean => sort === 'shared';

/** The rounds take these in turn. */
const STYLES: readonly Omit<Round, 'number'>[] = [
  { density: 1 },
  { density: 1, changesContainers: true },
  { density: 1, favours: isShared },
  { density: 1 },
  { density: 0.3 },
  { density: 1, changesContainers: true },
  { density: 1 },
  { density: 1 },
];

/** First one round for each sort of value that code tests for, and then those that draw freely. */
export function roundsFor({ literals }: Candidates, count: number): Round[] {
  const favoured = [
    (change: Change) => valueOf(change) === false,
    isShared,
    isAbsence,
    (change: Change) => valueOf(change) === '' || change.sort === 'zero',
    ...literals.map((literal) => (change: Change) => valueOf(change) === literal),
  ];
  return [
    ...favoured.map((favours) => ({ number: -1, favours, density: 0 })),
    ...Array.from({ length: count }, (_, number) => ({
      number,
      density: 1,
      ...STYLES[number % STYLES.length],
    })),
  ];
}

/** What all candidates of a sort weigh together, where the field's own value weighs 1. */
const WEIGHTS: Partial<Record<Change['sort'], number>> = {
  'near constant': 3,
  time: 3,
  zero: 1.2,
  negative: 1.2,
  shared: 0.5,
  constant: 0.4,
};

/** One field's candidates, each with its chance. */
export class Urn {
  private readonly seed: number;
  /** For each candidate, the sum of its chance and of those before it. What is left keeps the field as it is. */
  private readonly bounds: number[] = [];
  private readonly favourites = new Map<Round['favours'], Change | undefined>();

  constructor(
    readonly field: Field,
    readonly changes: readonly Change[],
    candidates: Candidates,
  ) {
    this.seed = hashOf(field.path.text);
    const groups = groupBy(changes, (change) => (isAbsence(change) ? 'null' : change.sort));
    const members = groups.get('member') ?? [];
    const named = [field.sample, ...members.map(valueOf)].filter((each) =>
      candidates.isNamed(each),
    );
    // The members that the mapper's code names get half of the draws, however long the enum is.
    const ofMember = (value: unknown): number =>
      named.includes(value) ? Math.max(1, (members.length + 1) / named.length - 1) : 1;
    const weightOf = (change: Change): number => {
      if (isAbsence(change)) return 0;
      if (change.sort === 'member') return ofMember(valueOf(change));
      const weight =
        change.sort === 'time' && !holdsTime(field) ? 0.4 : (WEIGHTS[change.sort] ?? 0.8);
      return weight / (groups.get(change.sort)?.length ?? 1);
    };
    const present = changes.reduce((sum, each) => sum + weightOf(each), ofMember(field.sample));
    const absences = groups.get('null')?.length ?? 0;
    const absent = absences > 0 ? 0.4 : 0;
    for (const change of changes) {
      const chance = isAbsence(change)
        ? absent / absences
        : (weightOf(change) / present) * (1 - absent);
      this.bounds.push((this.bounds.at(-1) ?? 0) + chance);
    }
  }

  /** @param serial Which of the field's elements draws. */
  draw({ number, favours, density }: Round, serial: number): Change | undefined {
    const seed = this.seed ^ Math.imul(serial, 0x632be5ab);
    if (favours && !this.favourites.has(favours)) {
      this.favourites.set(favours, this.changes.find(favours));
    }
    const favourite = favours && this.favourites.get(favours);
    const dice = chanceAt(seed, 2 * number);
    if (favourite && (density === 0 || dice < 0.7)) return favourite;
    if (dice >= density) return undefined;
    const chance = chanceAt(seed, 2 * number + 1);
    let at = 0;
    while (chance >= (this.bounds[at] ?? 1)) at++;
    return this.changes[at];
  }

  /** Any one of its candidates. */
  drawOther(round: Round): Change | undefined {
    return this.draw({ number: round.number + 1000, density: 1 }, 0) ?? this.changes[0];
  }

  /** The edit that has each element draw on its own. */
  editFor(round: Round, isBarred: (change: Change) => boolean): Edit {
    return (value, serial) => {
      const change = this.draw(round, serial);
      return change && !isBarred(change) ? change.edit(value, serial) : value;
    };
  }
}

function holdsTime({ sample }: Field): boolean {
  if (typeof sample === 'number') return isTimeLike(sample);
  return typeof sample !== 'string' || formatOf(sample) !== undefined;
}
