import { type Change, isAbsence, valueOf } from '../source/change';

/** A rule of four terms holds in about one mix of fifty. */
export const ROUNDS = 320;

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

const isShared = ({ sort }: Change): boolean => sort === 'shared';

/** The rounds take these in turn. */
const [FREE, ALL] = [{}, { changesContainers: true }];
const STYLES = [FREE, ALL, { favours: isShared }, FREE, { density: 0.3 }, ALL, FREE, FREE];
const roundAt = (at: number): Round => ({ number: at, density: 1, ...STYLES[at % STYLES.length] });

/** First one round for each sort of value that code tests for, and then those that draw freely. */
export function roundsFor(literals: readonly unknown[], count: number): Round[] {
  const is = (value: unknown) => (change: Change) => valueOf(change) === value;
  const isBlank = (change: Change): boolean => valueOf(change) === '' || change.sort === 'zero';
  const favoured = [is(false), isShared, isAbsence, isBlank, ...literals.map(is)];
  const first = favoured.map((favours) => ({ number: -1, favours, density: 0 }));
  return [...first, ...Array.from({ length: count }, (_, at) => roundAt(at))];
}
