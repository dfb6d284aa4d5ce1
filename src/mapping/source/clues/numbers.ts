import type { Constant } from '../../../compiler/protocol';
import { type About, numbersIn } from './about';

/** A table of rates would give a point for each of its entries. */
const MOST_BOUNDS = 12;

export function boundsIn(constants: readonly Constant[]): number[] {
  return numbersIn(constants, 'compared', 'part', 'listed').slice(0, MOST_BOUNDS);
}

/** The middle of each stretch between two neighbouring bounds. It is whole if it can be. */
export function middlesOf(bounds: readonly number[]): number[] {
  const sorted = bounds.toSorted((a, b) => a - b);
  return sorted.slice(1).map((high, at) => {
    const low = sorted[at] ?? high;
    const middle = (low + high) / 2;
    return Math.floor(middle) > low ? Math.floor(middle) : middle;
  });
}

/** Bounds cut the numbers into stretches. This gives each bound, and one number in each stretch. */
export function pointsAround(bounds: readonly number[]): number[] {
  if (bounds.length === 0) return [];
  return [...middlesOf(bounds), ...bounds, Math.max(...bounds) + 1, Math.min(...bounds) - 1];
}

/** What to multiply a bound by to undo the code's arithmetic: 100 for `cents / 100 >= 50`. The likeliest comes first. */
export function scalesIn(constants: readonly Constant[]): number[] {
  const each = [
    ...numbersIn(constants, 'divisor'),
    ...numbersIn(constants, 'factor').map((factor) => 1 / factor),
  ].filter((scale) => scale > 0 && Number.isFinite(scale));
  const all = each.reduce((product, scale) => product * scale, 1);
  return [...new Set([all, ...each, 1])];
}

/** The numbers for which the code's comparisons come out each way. */
export function numbersFor({ constants, partners }: About): number[] {
  const points = pointsAround(boundsIn(constants));
  const [likeliest = [], ...others] = scalesIn(constants).map((scale) =>
    points.map((point) => point * scale),
  );
  // In `paid / total > 0.5` or `end - start > 30`, the other field plays the part of a constant.
  const values = partners.map(({ sample }) => sample).filter((each) => typeof each === 'number');
  const relative = values.flatMap((other) => [
    ...likeliest.map((point) => other * point),
    ...likeliest.flatMap((point) => [other + point, other - point, other / point]),
  ]);
  const shifted = numbersIn(constants, 'offset').flatMap((offset) =>
    likeliest.flatMap((point) => [point + offset, point - offset]),
  );
  return [...likeliest, ...shifted, ...relative, ...others.flat()]
    .filter(Number.isFinite)
    .map((each) => Number(each.toPrecision(15))); // `0.07 * 100` is not quite 7.
}
