import { ELEMENTS, type Path } from '../../paths/path';
import type { ElementEffect, ElementRuns, Evidence } from '../evidence';
import type { Field } from '../source/field';
import { type Position, listsAround } from '../source/positions';

export interface IgnoredElement {
  readonly path: Path;
  readonly field: Field;
  /** The path of one value that makes no difference, such as `lines[1].qty`. */
  readonly ignored: Path;
}

/** A list in the result follows some elements of a list in the source, and not others. */
export function ignoresElements(evidence: Evidence): IgnoredElement[] {
  const judge = elementJudge(evidence);
  return evidence.elementRuns.flatMap((runs) => {
    const { path, field } = runs;
    const { ignored } = judge(runs);
    return ignored ? { path, field, ignored: field.path.at(ignored) } : [];
  });
}

/** Names one position which the result follows, and one that it should follow and does not. */
type Judge = (runs: ElementRuns) => { followed?: Position; ignored?: Position };

export function elementJudge({ blamed }: Evidence): Judge {
  // For each list in the result, the source's lists without whose elements it changes.
  const origins = new Map<Path, Path[]>();
  for (const { field, differences, sort, isUneven } of blamed) {
    for (const { path } of sort === 'empty' && !isUneven ? differences : []) {
      // `orders[0].lines` is emptied with the orders too, but it is the lines that it lists.
      const inner = (origins.get(path) ?? []).filter((outer) => !field.path.isWithin(outer));
      origins.set(path, [...inner, field.path]);
    }
  }

  return ({ field, path, effects }) => {
    const levels = listedLevels(path, listsAround(field), origins);
    const shows = ({ paths }: ElementEffect): boolean => paths.some((each) => path.isWithin(each));
    const followed = effects.filter(shows).map(({ position }) => position);
    const agree = (a: Position, b: Position, isListed: boolean): boolean =>
      a.every((index, level) => levels.includes(level) !== isListed || index === b[level]);
    // Reading the same index of each row is fine. It is not if a whole row is ignored, or if this index counts in another row.
    const shouldShow = (position: Position): boolean =>
      levels.length > 0 &&
      (!followed.some((other) => agree(position, other, true)) ||
        followed.some((other) => agree(position, other, false)));
    const silent = effects.filter((each) => !shows(each) && !each.isTakenOut);
    return { followed: followed[0], ignored: silent.map((it) => it.position).find(shouldShow) };
  };
}

/** Which of the lists around a field are listed in the result, as against summed, or read at one index. */
function listedLevels(path: Path, lists: Field[], origins: Map<Path, Path[]>): number[] {
  const outer = path.lineage.filter((_, at, line) => line[at + 1]?.last === ELEMENTS);
  const all = outer.flatMap((list) => origins.get(list) ?? []);
  // A list such as `[lines[0]]` throws if there is no element, so its origin is not known.
  if (all.length === 0) return [lists.length - 1];
  return lists.flatMap((list, level) => (all.includes(list.path) ? level : []));
}
