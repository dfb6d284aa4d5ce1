import type { Path } from '../../paths/path';
import { isEmptyType } from '../../schema/type-facts';
import type { Evidence } from '../evidence';
import type { ResultNode } from '../result/node';
import type { Field } from '../source/field';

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
  const followsHolderOf = ({ parent }: Field): boolean =>
    [...wires].some(
      ([other, sources]) =>
        other.parent === path.parent &&
        [...sources.keys()].some((each) => each.parent === parent?.path),
    );
  return [...recursionEnds].some(
    (end) =>
      end.path.name === name &&
      (end.path.names.at(-2) === holder || (!!holder && followsHolderOf(end))),
  );
}

/** Whether an object further up has the same keys as this property's holder, and an object under this key. */
function isSetFurtherUp({ parent, last }: Path, seen: Evidence['seen']): boolean {
  const keysAt = (path: Path): string =>
    (seen.get(path)?.children ?? [])
      .map(({ key }) => key)
      .sort()
      .join();
  if (!parent || typeof last === 'symbol') return false;
  return parent.lineage
    .slice(0, -1)
    .some((above) => seen.get(above.below(last))?.children && keysAt(above) === keysAt(parent));
}
