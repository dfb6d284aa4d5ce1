import { firstAtEachPath } from '../../paths/first-at-each';
import { groupBy } from '../../runtime/group-by';
import type { Effect, Evidence } from '../evidence';
import type { ResultNode } from '../result/node';
import type { Loss } from './loses';

type Pair = Pick<Loss, 'value' | 'node'>;

/** A field that is otherwise copied as it is comes out as another value for `0`, `false` or one member. */
export function replaces({ blamed }: Evidence): Loss[] {
  const returned = blamed.filter(({ thrown, isUneven }) => !thrown && !isUneven);
  return [...groupBy(returned, ({ field }) => field)].flatMap(([field, all]) => {
    const members = all.filter(({ sort }) => sort === 'member');
    // For a number: one other value, to see that it is copied, and zero.
    const numbers = ['value', 'zero'].flatMap((sort) => all.find((it) => it.sort === sort) ?? []);
    const effects = members.length > 0 ? members : numbers;
    const nodes = effects.flatMap((it) => it.differences).flatMap(({ before }) => before ?? []);
    const leaves = firstAtEachPath(nodes.filter(({ children }) => !children));
    return leaves.flatMap((leaf) => {
      // In a list, the leaf may be that of any element.
      const value = field.values.includes(leaf.value) ? leaf.value : field.sample;
      const pairs = [{ value, node: leaf }, ...effects.flatMap((effect) => pairAt(leaf, effect))];
      const isEnum = members.length > 0 && typeof field.sample !== 'boolean';
      const replaced = isEnum ? replacedMember(pairs, leaf) : replacedFalsy(pairs);
      return replaced ? { path: leaf.path, field, ...replaced } : [];
    });
  });
}

/** What the result held at a leaf after a change. Nothing, if a container around it came or went. */
function pairAt(leaf: ResultNode, { value, differences }: Effect): Pair[] {
  const difference = differences.find(({ path }) => leaf.path.isWithin(path));
  if (leaf.place.patterns?.isExcepted || (difference && difference.path !== leaf.path)) return [];
  return [{ value, node: difference ? difference.after : leaf }];
}

/** To make `null` or nothing of it is the finding `loses`. */
function replacedFalsy(pairs: readonly Pair[]): Pair | undefined {
  const falsy = pairs.find(({ value }) => value === 0 || value === 0n || value === false);
  const others = pairs.filter((pair) => pair !== falsy);
  const isCopied = others.length > 0 && others.every(({ value, node }) => node?.value === value);
  const out = falsy?.node?.value;
  return isCopied && out !== undefined && out !== null && out !== falsy?.value ? falsy : undefined;
}

function replacedMember(pairs: readonly Pair[], { place }: ResultNode): Pair | undefined {
  const admits = (value: unknown): boolean => place.declarations?.admits(value) ?? true;
  // Between two enums, `PAID` is a copy of `paid`. Free text such as a label need not keep to the names.
  const isEnum = !admits('no such member');
  const spellingsOf = (it: unknown): unknown[] =>
    isEnum && typeof it === 'string' ? [it, it.toUpperCase(), it.toLowerCase()] : [it];
  const isCopy = ({ value, node }: Pair): boolean => spellingsOf(value).includes(node?.value);

  const copies = pairs.filter(isCopy).length;
  if (copies === 0 || copies * 2 < pairs.length) return undefined;
  return pairs.find((pair) => !isCopy(pair) && spellingsOf(pair.value).some(admits));
}
