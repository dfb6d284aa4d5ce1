import { quote, shorten } from './print';

/** The fewest insertions, deletions, replacements and swaps of neighbours between two texts. */
function editDistance(a: string, b: string): number {
  const rows: number[][] = [];
  const cost = (i: number, j: number): number => rows[i]?.[j] ?? Infinity;
  for (let i = 0; i <= a.length; i++) {
    const row = [i];
    rows.push(row);
    for (let j = 1; j <= b.length; j++) {
      const replace = cost(i - 1, j - 1) + (a[i - 1] === b[j - 1] ? 0 : 1);
      const swap =
        a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? cost(i - 2, j - 2) + 1 : replace;
      row.push(Math.min(cost(i - 1, j) + 1, cost(i, j - 1) + 1, replace, swap));
    }
  }
  return cost(a.length, b.length);
}

/** Distance costs the product of the lengths, and two names differ well before this many. */
const COMPARED_LENGTH = 100;

function distance(a: string, b: string): number {
  const fold = (text: string): string => text.slice(-COMPARED_LENGTH).toLowerCase();
  return editDistance(fold(a), fold(b));
}

/** The candidate that is spelled most like `name`, however far off it is. */
export function nearest(name: string, candidates: Iterable<string>): string | undefined {
  let best: string | undefined;
  let shortest = Infinity;
  for (const candidate of candidates) {
    if (Math.abs(name.length - candidate.length) >= shortest) continue;
    const length = distance(name, candidate);
    if (length < shortest) [best, shortest] = [candidate, length];
  }
  return best;
}

/** Whether a slip of the fingers explains the difference. */
export function isTypoOf(name: string, candidate: string): boolean {
  return distance(name, candidate) <= Math.round(name.length / 3);
}

/** What to add to an error about an unknown name. Empty if no known name is near. */
export function didYouMean(name: string, known: Iterable<string>): string {
  const near = nearest(name, known);
  return near !== undefined && isTypoOf(name, near)
    ? ` (did you mean ${quote(shorten(near))}?)`
    : '';
}
