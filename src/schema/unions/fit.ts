import type { Key } from '../../paths/trail';
import {
  type Parts,
  type Schema,
  isForbidden,
  isVoid,
  isWriteOnly,
  lengthOf,
  namesOf,
  schemasAt,
} from '../schema';
import { type Sort, type View, takesSort } from '../view';
import { wrongNestedTags, wrongTags, wrongTypes } from './conflicts';

/** Keeps the items with the lowest cost, by each measure in turn, for as long as several are left. */
export function fittest<Item>(
  items: readonly Item[],
  ...measures: ((item: Item) => number | boolean)[]
): readonly Item[] {
  return measures.reduce((left, measure) => {
    if (left.length < 2) return left;
    const costs = left.map((item) => +measure(item));
    const lowest = costs.reduce((a, b) => (a < b ? a : b));
    return left.filter((_, index) => costs[index] === lowest);
  }, items);
}

/** Narrows by the value's sort alone. A value that is there is never taken for a `null` branch. */
export function fittestBySort<Item>(
  items: readonly Item[],
  partsOf: (item: Item) => Parts,
  sort: Sort,
): readonly Item[] {
  return fittest(
    items,
    (item) => isVoid(partsOf(item)),
    (item) => !partsOf(item).every((part) => takesSort(part, sort)),
  );
}

/** The branches that a value most likely belongs to. It is under test, so it may fit none. */
export function fittestFor(view: View, all: readonly Parts[]): readonly Parts[] {
  const branches = fittestBySort(all, (parts) => parts, view.sort);
  if (view.sort !== 'object' && view.sort !== 'array') {
    return fittest(branches, (parts) => demandsOf(parts, view.sort).length > 0);
  }
  return fittest(
    branches,
    (parts) => wrongTags(parts, view),
    // Converters write `{}` for what they cannot express. It must not hide a branch that says more.
    (parts) => parts.every(saysNothing),
    (parts) => coverage(parts, view) === 0,
    (parts) => wrongTypes(parts, view),
    (parts) => wrongNestedTags(parts, view),
    (parts) => -coverage(parts, view),
    (parts) => absentFrom(view, parts).length > 0,
    (parts) => !view.keys.some((key) => schemasAt(parts, key).some(isTag)),
  );
}

/** The keys that a value of this sort must have. */
export function demandsOf(parts: Parts, sort: Sort): Key[] {
  // Where only an object may stand, whatever stands there owes its properties.
  const owesNames = sort === 'object' || !parts.some(takesMoreThanObjects);
  const names = owesNames ? namesOf(parts) : [];
  return [
    ...names.filter((key) => !isForbidden(parts, key) && !isWriteOnly(parts, key)),
    ...Array(sort === 'array' ? lengthOf(parts) : 0).keys(),
  ];
}

export function absentFrom(view: View, parts: Parts): Key[] {
  return demandsOf(parts, view.sort).filter((key) => !view.at(key));
}

function takesMoreThanObjects({ types, values, positions, otherItems }: Schema): boolean {
  if (types) return types.some((type) => type !== 'object' && type !== 'null');
  return values !== undefined || otherItems !== undefined || positions.length > 0;
}

function saysNothing(part: Schema): boolean {
  const { types, values, properties, required, patterns, positions } = part;
  const named = properties.size + required.length + patterns.length + positions.length;
  return named === 0 && !(types ?? values ?? part.otherProperties ?? part.otherItems);
}

function isTag({ parts }: Schema): boolean {
  return parts.some(({ values }) => values);
}

/** How many of the value's keys the parts account for. A key that only a wildcard covers counts half. */
function coverage(parts: Parts, view: View): number {
  const weigh = (key: Key): number => {
    const isNamed = ({ properties, required, positions }: Schema): boolean =>
      typeof key === 'number'
        ? key < positions.length
        : properties.has(key) || required.includes(key);
    if (parts.some(isNamed)) return 1;
    const covering = schemasAt(parts, key).flatMap((schema) => schema.parts);
    const isTyped = covering.some((part) => !saysNothing(part) || part.unions.length > 0);
    return isTyped && !isVoid(covering) ? 0.5 : 0;
  };
  return view.keys.reduce<number>((sum, key) => sum + weigh(key), 0);
}
