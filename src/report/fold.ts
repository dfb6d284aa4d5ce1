import { groupBy } from '../runtime/group-by';

/** An item that a report shows, and those that it stands for. */
export interface Row<Item> {
  readonly first: Item;
  readonly all: readonly Item[];
}

/**
 * Keeps the items in order, but lets the first of a group stand for all where `shouldFold` says so.
 * @param groupOf Gives equal values for items that are alike.
 */
export function fold<Item>(
  items: readonly Item[],
  groupOf: (item: Item) => unknown,
  shouldFold: (group: readonly Item[]) => boolean,
): Row<Item>[] {
  const groups = new Map<Item, Item[]>();
  for (const group of [...groupBy(items, groupOf).values()].filter(shouldFold)) {
    for (const item of group) groups.set(item, group);
  }
  return items.flatMap((first) => {
    const all = groups.get(first) ?? [first];
    return all[0] === first ? { first, all } : [];
  });
}

export function total(rows: readonly Row<unknown>[]): number {
  return rows.reduce((sum, { all }) => sum + all.length, 0);
}
