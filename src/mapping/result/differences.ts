import type { Path } from '../../paths/path';
import { getOrInsert } from '../../runtime/get-or-insert';
import { hashOf } from '../../runtime/hash';
import { ABSENT, type ResultNode, childOf, garbledIn, isCollection } from './node';

/** A place at which two results differ. Either side may lack it. */
export interface Difference {
  readonly path: Path;
  readonly before: ResultNode | undefined;
  readonly after: ResultNode | undefined;
}

/** The first difference at each path. A container that comes, goes or is reordered is one difference. A run that threw has none. */
export function differencesOf(first: ResultNode, second = first): Difference[] {
  const found = new Map<Path, Difference>();
  const compare = (before: ResultNode | undefined, after: ResultNode | undefined): void => {
    if ((before?.fingerprint ?? ABSENT) === (after?.fingerprint ?? ABSENT)) {
      if (!before?.children || !after?.children) return;
      const pairs = changedChildren(before, after);
      if (!isRearranged(pairs, before.fingerprint === 'list') || !isCollection(before)) {
        for (const pair of pairs) compare(pair[0], pair[1]);
        return;
      }
    }
    const { path } = before ?? after ?? first;
    if (!found.has(path)) found.set(path, { path, before, after });
  };
  if (first !== second) compare(first, second);
  return [...found.values()];
}

/** What is garbled after a change, and was not before it. */
export function newlyGarbledIn(differences: readonly Difference[]): ResultNode[] {
  return differences.flatMap(({ before, after }) =>
    garbledIn(after).filter(({ path }) => !garbledIn(before).some((old) => old.path === path)),
  );
}

type Pair = readonly [before: ResultNode | undefined, after: ResultNode | undefined];

/** Pairs the children up by key, and leaves out those that are one shared node. */
function changedChildren(before: ResultNode, after: ResultNode): Pair[] {
  const pairs: Pair[] = [];
  let paired = 0;
  before.children?.forEach((child, guess) => {
    const partner = childOf(after, child.key, guess);
    if (partner) paired++;
    if (child !== partner) pairs.push([child, partner]);
  });
  for (const child of paired === after.children?.length ? [] : (after.children ?? [])) {
    if (!childOf(before, child.key, 0)) pairs.push([undefined, child]);
  }
  return pairs;
}

/** Whether a collection has gained or lost keys, or a list has the same elements in another order. */
function isRearranged(pairs: readonly Pair[], isList: boolean): boolean {
  if (pairs.some((pair) => pair.includes(undefined))) return true;
  if (!isList || pairs.length < 2) return false;
  const hashes = pairs.map((pair) => pair.map((node) => node && digestOf(node)));
  const moved = hashes.filter(([a, b]) => a !== b);
  const [before, after] = [0, 1].map((side) => moved.map((pair) => pair[side]).sort());
  return moved.length > 1 && String(before) === String(after);
}

const digests = new WeakMap<ResultNode, number>();

/** A hash of all that a node holds. */
function digestOf(node: ResultNode): number {
  const add = (sum: number, it: ResultNode): number => hashOf(`${it.key}`, sum ^ digestOf(it));
  const { children = [], fingerprint } = node;
  return getOrInsert(digests, node, () => children.reduce(add, hashOf(fingerprint)));
}
