import type { Path } from './path';

/** Keeps the first item at each path. */
export function firstAtEachPath<Item extends { readonly path: Path }>(
  items: readonly Item[],
): Item[] {
  const found = new Map<Path, Item>();
  for (const item of items) if (!found.has(item.path)) found.set(item.path, item);
  return [...found.values()];
}
