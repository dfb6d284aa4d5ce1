import { isWithin } from '../../paths/print';
import type { Difference } from '../result/differences';
import type { Effect } from '../runs/effect';
import type { MapperCheck } from './check';

export interface NotDropped {
  readonly path: string;
  readonly effect: Effect;
  readonly difference: Difference;
}

/** A field in `drops` changes the result. */
export const notDropped: MapperCheck<NotDropped> = {
  find(runs) {
    const found: NotDropped[] = [];
    for (const effect of runs.effects.filter(({ field }) => field.isInDrops)) {
      const [difference] = runs.evidenceOf(effect);
      const { path } = effect.field;
      if (difference && !found.some((outer) => isWithin(path, outer.path))) {
        found.push({ path, effect, difference });
      }
    }
    return found;
  },
};
