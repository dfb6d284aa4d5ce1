import { firstAtEachPath } from '../../paths/first-at-each';
import type { Path } from '../../paths/path';
import { groupBy } from '../../runtime/group-by';
import { type Effect, type Evidence, withHolders } from '../evidence';
import type { Difference } from '../result/differences';
import type { Field } from '../source/field';

export interface Leak {
  readonly path: Path;
  readonly effect: Effect;
  readonly difference: Difference;
  /** The innermost fields that leak: this one, or some below it. */
  readonly innermost: readonly Field[];
}

/** A field in `drops` changes the result. */
export function notDropped({ fields, effects }: Evidence): Leak[] {
  // With `['owner', '!owner.id']`, it does matter whether there is an owner.
  const partlyKept = withHolders(fields.filter(({ isInDrops }) => !isInDrops));
  return effects.flatMap((effect) => {
    const { field } = effect;
    const [difference] = effect.differences;
    const isLeak = field.isInDrops && !partlyKept.has(field.path);
    return isLeak && difference ? { path: field.path, effect, difference, innermost: [] } : [];
  });
}

/** Lets the outermost leak stand for those below it. */
export function mergeLeaks(all: readonly Leak[]): Leak[] {
  const leaks = firstAtEachPath(all);
  const paths = new Set(leaks.map(({ path }) => path));
  const holders = new Set(leaks.flatMap(({ path }) => path.parent?.lineage ?? []));
  const groups = groupBy(leaks, ({ path }) => path.lineage.find((each) => paths.has(each)));
  return leaks.flatMap((leak) => {
    const innermost = groups.get(leak.path)?.filter(({ path }) => !holders.has(path));
    return innermost ? { ...leak, innermost: innermost.map(({ effect }) => effect.field) } : [];
  });
}
