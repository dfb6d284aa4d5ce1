/** Keeps the first item at each path. */
export function firstAtEachPath<Item extends { readonly path: string }>(
  items: readonly Item[],
): Item[] {
  const found = new Map<string, Item>();
  for (const item of items) if (!found.has(item.path)) found.set(item.path, item);
  return [...found.values()];
}
