import { type Change, isAbsence, valueOf } from '../source/change';

/** A rule of four terms holds in about one mix of fifty. */
export const ROUNDS = 320;

/** How the fields of one mix are drawn. */
export class Round {
  /**
   * @param density The share of the fields that draw at all. A rule may need most to stay as they are.
   * @param changesContainers Whether objects and lists may go. Mostly they stay, since they would take their fields along.
   * @param favours The fields that have such a candidate take it. That is how ten flags all come to be off.
   */
  constructor(
    readonly number: number,
    readonly density = 1,
    readonly changesContainers = false,
    readonly favours?: (change: Change) => boolean,
  ) {}
}

const isShared = ({ sort }: Change): boolean => sort === 'shared';

/** First one round for each sort of value that code tests for, and then those that draw freely, in a cycle of eight. */
export function roundsFor(literals: readonly unknown[], count: number): Round[] {
  const is = (value: unknown) => (change: Change) => valueOf(change) === value;
  const isBlank = (change: Change): boolean => valueOf(change) === '' || change.sort === 'zero';
  const favoured = [is(false), isShared, isAbsence, isBlank, ...literals.map(is)];
  const free = (_: unknown, at: number): Round =>
    new Round(at, at % 8 === 4 ? 0.3 : 1, at % 4 === 1, at % 8 === 2 ? isShared : undefined);
  const first = favoured.map((favours) => new Round(-1, 0, false, favours));
  return [...first, ...Array.from({ length: count }, free)];
}
