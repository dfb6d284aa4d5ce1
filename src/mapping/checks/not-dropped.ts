import { firstAtEachPath } from '../../paths/first-at-each';
import { isWithin } from '../../paths/print';
import type { Difference } from '../result/differences';
import type { Effect } from '../runs/effect';
import type { Field } from '../source/field';
import type { MapperCheck } from './check';

export interface Leak {
  readonly path: string;
  readonly effect: Effect;
  readonly difference: Difference;
  /** The innermost fields that leak: this one, or some below it. */
  readonly innermost: readonly Field[];
}

/** A field in `drops` changes the result. */
export const notDropped: MapperCheck<Leak> = {
  find(runs) {
    // With `['owner', '!owner.id']`, it does matter whether there is an owner.
    const partlyKept = new Set<string>();
    for (const field of runs.fields.filter(({ isInDrops }) => !isInDrops)) {
      for (let outer = field.parent; outer; outer = outer.parent) partlyKept.add(outer.path);
    }
    const effects = runs.effects.filter(
      ({ field }) => field.isInDrops && !partlyKept.has(field.path),
    );
    return firstAtEachPath(
      effects.flatMap((effect) => {
        const [difference] = runs.evidenceOf(effect);
        return difference ? { path: effect.field.path, effect, difference, innermost: [] } : [];
      }),
    );
  },

  merge(leaks) {
    const isBelow = (inner: Leak, outer: Leak): boolean =>
      inner !== outer && isWithin(inner.path, outer.path);
    const innermost = leaks.filter((outer) => !leaks.some((inner) => isBelow(inner, outer)));
    return leaks
      .filter((inner) => !leaks.some((outer) => isBelow(inner, outer)))
      .map((leak) => ({
        ...leak,
        innermost: innermost
          .filter(({ path }) => isWithin(path, leak.path))
          .map(({ effect }) => effect.field),
      }));
  },
};
