import { groupBy } from '../runtime/group-by';

/** An item that a report shows, and how many it stands for. */
export interface Row<Item> {
  readonly first: Item;
  readonly times: number;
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
  const times = new Map<Item, number>();
  for (const group of [...groupBy(items, groupOf).values()].filter(shouldFold)) {
    group.forEach((item, index) => times.set(item, index === 0 ? group.length : 0));
  }
  return items.flatMap((first) =>
    times.get(first) === 0 ? [] : { first, times: times.get(first) ?? 1 },
  );
}

export function total(rows: readonly Row<unknown>[]): number {
  return rows.reduce((sum, { times }) => sum + times, 0);
}
