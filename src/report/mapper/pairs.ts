import { wordsOf } from '../../paths/names';
import type { Path } from '../../paths/path';
import { shorten } from '../../paths/print';
import { merged } from './excuses';
import type { Entry } from './findings';

/** How alike two paths end: 3 for `coverUrl` and `cover_url`, 2 for `createdAt` and `created`, 1 for `photo` and `photo_url`. */
function likenessOf(a: Path, b: Path): number {
  if (typeof a.last !== 'string' || typeof b.last !== 'string') return 0;
  if (a.name === b.name) return 3;
  const words = new Set(wordsOf(a.key));
  const others = new Set(wordsOf(b.key));
  const shared = [...words].filter((word) => others.has(word));
  const unshared = words.size + others.size - 2 * shared.length;
  return shared.some((word) => word !== 'id') ? Math.max(0, 2 - unshared) : 0;
}

/**
 * A property that is never set, beside an unused or undeclared field of a like name, is nearly always
 * one slip. Makes one entry of each such pair, and puts those before the other unset properties.
 */
export function pairLikeNames(entries: readonly Entry[]): Entry[] {
  const unset = entries.filter(({ name }) => name === 'never set');
  const spare = entries.filter(({ name }) => name === 'dropped' || name === 'undeclared');
  const isAlongside = (a: Path, b: Path): boolean => a.parent?.name === b.parent?.name;
  const matches = unset
    .flatMap((entry) =>
      spare.flatMap((other) => {
        const likeness = likenessOf(entry.path, other.path);
        const rank = 2 * likeness + Number(isAlongside(entry.path, other.path));
        return likeness > 0 ? { entry, other, rank } : [];
      }),
    )
    .sort((a, b) => b.rank - a.rank);

  const rest = new Set(entries);
  const pairs = new Map<Entry, Entry>();
  for (const { entry, other } of matches) {
    if (!rest.has(entry) || !rest.has(other)) continue;
    rest.delete(entry);
    rest.delete(other);
    const owner = other.name === 'dropped' ? 'source' : 'result';
    pairs.set(entry, {
      ...entry,
      found: `${entry.found}, while the ${owner}'s ${shorten(other.path.text)} is ${other.name}`,
      excuse: merged([entry.excuse, other.excuse]),
      isPair: true,
    });
  }
  const isLate = ({ name }: Entry): boolean => name === 'never set' || name === 'dropped';
  return [
    ...[...rest].filter((entry) => !isLate(entry)),
    ...unset.flatMap((entry) => pairs.get(entry) ?? []),
    ...[...rest].filter(isLate),
  ];
}
