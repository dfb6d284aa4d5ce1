import type { Path } from '../../paths/path';
import { hashOf } from '../../runtime/hash';
import { ABSENT, type ResultNode, childOf, garbledIn } from './node';

/** A place at which two results differ. Either side may lack it. */
export interface Difference {
  readonly path: Path;
  readonly before: ResultNode | undefined;
  readonly after: ResultNode | undefined;
}

/** The first difference at each path. A container that comes, goes or is reordered is one difference. */
export function differencesOf(first: ResultNode, second: ResultNode): Difference[] {
  const found = new Map<Path, Difference>();
  const compare = (before: ResultNode | undefined, after: ResultNode | undefined): void => {
    if ((before?.fingerprint ?? ABSENT) === (after?.fingerprint ?? ABSENT)) {
      if (!before?.children || !after?.children) return;
      const pairs = changedChildren(before, after);
      if (!before.isCollection || !isRearranged(pairs, before.fingerprint === 'list')) {
        for (const pair of pairs) compare(...pair);
        return;
      }
    }
    const { path } = before ?? after ?? first;
    if (!found.has(path)) found.set(path, { path, before, after });
  };
  compare(first, second);
  return [...found.values()];
}

/** What is garbled after a change, and was not before it. */
export function newlyGarbledIn({ before, after }: Difference): ResultNode[] {
  const garbled = garbledIn(after);
  if (garbled.length === 0) return garbled;
  const known = new Set(garbledIn(before).map(({ path }) => path));
  return garbled.filter(({ path }) => !known.has(path));
}

type Pair = readonly [before: ResultNode | undefined, after: ResultNode | undefined];

/** Pairs the children up by key, and leaves out those that are one shared node. */
function changedChildren(before: ResultNode, after: ResultNode): Pair[] {
  const pairs: Pair[] = [];
  before.children?.forEach((child, guess) => {
    const partner = childOf(after, child.key, guess);
    if (child !== partner) pairs.push([child, partner]);
  });
  after.children?.forEach((child, guess) => {
    if (!childOf(before, child.key, guess)) pairs.push([undefined, child]);
  });
  return pairs;
}

/** Whether a collection has gained or lost keys, or a list has the same elements in another order. */
function isRearranged(pairs: readonly Pair[], isList: boolean): boolean {
  if (pairs.some(([before, after]) => !before || !after)) return true;
  if (!isList || pairs.length < 2) return false;
  const moved = pairs.map((pair) => pair.map(digestOf)).filter(([a, b]) => a !== b);
  const [before, after] = [0, 1].map((side) => moved.map((pair) => pair[side]).sort());
  return moved.length > 1 && String(before) === String(after);
}

const digests = new WeakMap<ResultNode, number>();

/** A hash of all that a node holds. */
function digestOf(node: ResultNode | undefined): number {
  if (!node) return 0;
  const digest =
    digests.get(node) ??
    (node.children ?? []).reduce(
      (hash, child) => hashOf(String(child.key), hash ^ digestOf(child)),
      hashOf(node.fingerprint),
    );
  digests.set(node, digest);
  return digest;
}
