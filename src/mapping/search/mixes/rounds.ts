import { type Change, isAbsence, valueOf } from '../../source/change';
import { SHARED_NUMBER } from '../../source/clues/derive';

/** Picks one of a field's candidates, if it has one of the kind. */
type Favourite = (changes: readonly Change[]) => Change | undefined;

/** How the fields of one mix are drawn. */
export interface Round {
  /** With a field's path, this decides its draw. */
  readonly number: number;
  /** The share of the fields that draw at all. A rule may need most to stay as they are. */
  readonly density: number;
  /** Whether objects and lists may go. Mostly they stay, since they would take their fields along. */
  readonly changesContainers?: boolean;
  readonly favourite?: Favourite;
}

const first =
  (test: (change: Change) => boolean): Favourite =>
  (changes) =>
    changes.find(test);
const holding = (value: unknown): Favourite => first((change) => valueOf(change) === value);
/** A text that the code compares with a number shares that number, and any other value one of its own sort. */
const SHARED: Favourite = (changes) =>
  changes.find((each) => each.sort === 'derived' && valueOf(each) === `${SHARED_NUMBER}`) ??
  changes.find(({ sort }) => sort === 'shared');
const BLANK = first((change) => valueOf(change) === '' || change.sort === 'zero');

/** The rounds that draw freely take these forms in turn. */
const CYCLE: readonly Omit<Round, 'number'>[] = [
  { density: 1 },
  { density: 1, changesContainers: true },
  { density: 1, favourite: SHARED },
  { density: 1 },
  { density: 0.3 },
  { density: 1, changesContainers: true },
  { density: 1 },
  { density: 1 },
];

const HOURS = 24;

/**
 * One round for each sort of value that code tests for, in which every field that has such a value
 * takes it. That is how ten flags all come to be off.
 */
export function uniformRounds(literals: readonly unknown[]): Round[] {
  const hours = Array.from({ length: HOURS }, (_, hour): Favourite => {
    return (changes) => changes.filter(({ sort }) => sort === 'calendar')[hour];
  });
  const favourites = [
    holding(false),
    SHARED,
    first(isAbsence),
    BLANK,
    ...literals.map(holding),
    ...hours,
  ];
  return favourites.map((favourite) => ({ number: -1, density: 0, favourite }));
}

export function freeRounds(count: number): Round[] {
  return Array.from({ length: count }, (_, number) => ({
    density: 1,
    ...CYCLE[number % CYCLE.length],
    number,
  }));
}
