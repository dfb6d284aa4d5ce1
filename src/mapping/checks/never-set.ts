import type { Path } from '../../paths/path';
import { isEmptyType } from '../../schema/type-facts';
import type { Evidence } from '../evidence';
import type { ResultNode } from '../result/node';

/** A property of the result is absent or default in every run. */
export function neverSet(evidence: Evidence): ResultNode[] {
  const { unset, seen, fields } = evidence;
  // Nothing but `{}` can be made of an empty interface.
  const isEmptyInterface = ({ kind, path }: ResultNode): boolean =>
    kind === 'empty' &&
    fields.some((field) => field.taken.some(isEmptyType) && field.path.name === path.name);
  return [...unset.values()].filter(
    (node) =>
      node.place.role === 'judged' &&
      !isSetFurtherUp(node.path, seen) &&
      !isEmptyInterface(node) &&
      !node.path.lineage.some((each) => isAtRecursionEnd(each, evidence)),
  );
}

/** A recursive source stops somewhere, so a property such as `children[*].parent` may have had no chance. */
export function isAtRecursionEnd(path: Path, { recursionEnds, wires }: Evidence): boolean {
  const [name, holder] = path.names.reverse();
  const followedBeside = (): Path[] =>
    [...wires].flatMap(([at, sources]) => (at.parent === path.parent ? [...sources.keys()] : []));
  const isInHolder = (end: Path): boolean =>
    end.names.at(-2) === holder ||
    (!!holder && followedBeside().some((it) => it.parent === end.parent));
  return [...recursionEnds].some((end) => end.path.name === name && isInHolder(end.path));
}

/** Whether an object further up has the same keys as this property's holder, and an object under this key. */
function isSetFurtherUp({ parent, last }: Path, seen: Evidence['seen']): boolean {
  if (!parent || typeof last === 'symbol') return false;
  const keysAt = (path: Path): unknown[] => seen.get(path)?.children?.map(({ key }) => key) ?? [];
  const holders = parent.lineage.slice(0, -1).filter((at) => seen.get(at.below(last))?.children);
  return holders.some((above) => keysAt(above).sort().join() === keysAt(parent).sort().join());
}
