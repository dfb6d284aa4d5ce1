/** A property name, a map key or an index. */
export type Key = string | number;

/** Whether a text, dots and all, is a key of the received value. */
export type IsKey = (text: string) => boolean;

/** The way to a value, as a link to the way to its parent. The root's is `undefined`. */
export interface Trail {
  readonly parent: Trail | undefined;
  readonly key: Key;
}

/**
 * Makes a function that reduces a trail from the root down. It remembers each link's result, so
 * findings along one long chain cost its length in all, and not each.
 */
export function trailReducer<Result>(
  root: Result,
  extend: (parent: Result, link: Trail) => Result,
): (trail: Trail | undefined) => Result {
  const known = new Map<Trail, Result>();
  return (trail) => {
    const unknown: Trail[] = [];
    let link = trail;
    for (; link && !known.has(link); link = link.parent) unknown.push(link);

    let result = (link && known.get(link)) ?? root;
    for (link of unknown.reverse()) {
      result = extend(result, link);
      if (link !== trail) known.set(link, result);
    }
    return result;
  };
}
