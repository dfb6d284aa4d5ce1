import { isWithin } from '../../../paths/print';
import type { Difference } from '../../result/differences';
import type { ResultNode } from '../../result/node';
import type { Effect } from '../../runs/effect';
import { wiresWhere } from '../../runs/wiring';
import { type Field, sampleOf } from '../../source/field';
import type { MapperCheck } from '../check';
import { type Crossing, crossed, crossingsOf, hasNameOf, namesakeOf, tryTwins } from '../crossed';

/** These say what sort of thing a name stands for, and not which. */
const FILLERS = new Set(['at', 'on', 'is', 'has', 'date', 'time', 'timestamp']);

/** Like `crossed`, where the twin's name is only near, or where the twin only guards its neighbour. */
export const crossedWidely: MapperCheck<Crossing> = {
  isThorough: true,
  tryLast: (runs) => tryTwins(runs, crossedWidely.find(runs)),

  find(runs) {
    const known = crossed.find(runs);
    return crossingsOf(runs, { wires: wiresWhere(runs, carriesValue), twinOf, suits }).filter(
      ({ path }) =>
        !known.some((other) => isWithin(path, other.path) || isWithin(other.path, path)),
    );
  },
};

/** In `siteId ? ownerId : undefined`, the site only decides whether there is a value. */
function carriesValue({ sort, value }: Effect, { before, after }: Difference): boolean {
  const isThere = (node: ResultNode | undefined): boolean =>
    node?.value !== undefined && node.value !== null;
  const isGuard = sort === 'null' || sort === 'left out' || sort === 'zero' || value === '';
  return !isGuard && isThere(before) && isThere(after);
}

/** The words of a path's last name, so that `createdAt`, `created` and `create_time` have the same. */
function wordsOf(path: string): string[] {
  const name = path.match(/[^.[\]*"]+/g)?.at(-1) ?? '';
  const words =
    name.match(/[A-Z]+(?![a-z])|[A-Z]?[a-z]+|\d+/g)?.map((word) => word.toLowerCase()) ?? [];
  return words
    .filter((word) => !FILLERS.has(word))
    .map((word) => word.replace(/(?<=...)(?:ed|e|s)$/, ''));
}

const hasAll = (words: readonly string[], wanted: readonly string[]): boolean =>
  wanted.every((word) => words.includes(word));

/**
 * A twin is clearly nearer if it has all the property's words, and any others are the source's too:
 * `bid_price` beside `ask_price` for `bid`, but not `created_by` beside `stamp` for `createdAt`.
 */
function twinOf(path: string, source: Field): Field | undefined {
  const [wanted, own] = [wordsOf(path), wordsOf(source.path)];
  if (hasAll(own, wanted)) return undefined;
  const isNearer = (field: Field): boolean => {
    const words = wordsOf(field.path);
    return (
      typeof field.key === 'string' && hasAll(words, wanted) && hasAll([...wanted, ...own], words)
    );
  };
  // A flag that has the property's name is a switch, as in `discount ? amount : undefined`.
  const isAlike = (field: Field): boolean => typeof sampleOf(field) === typeof sampleOf(source);
  const neighbours = [...(source.parent?.children.values() ?? [])];
  return [namesakeOf(path, source), ...neighbours.filter(isNearer)].find(
    (field) => field && isAlike(field),
  );
}

function suits(path: string, other: string, twin: Field): boolean {
  return (
    hasNameOf(path, other) ||
    hasAll(wordsOf(other), wordsOf(path)) ||
    hasAll(wordsOf(other), wordsOf(twin.path))
  );
}
