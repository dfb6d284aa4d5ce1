import { firstAtEachPath } from '../../paths/first-at-each';
import { type ResultNode, isExcused } from '../result/node';
import type { Effect } from '../runs/effect';
import type { Runs } from '../runs/runs';
import type { MapperCheck } from './check';

export interface Breakage {
  readonly path: string;
  readonly effect: Effect;
  /** What came out garbled. There is none if the mapper threw. */
  readonly node: ResultNode | undefined;
}

/** With a field left out or null, as its type allows, the mapper throws or garbles its result. */
export const breaksWithout: MapperCheck<Breakage> = {
  find: (runs) =>
    breakagesAmong(
      runs.effects.filter(({ sort }) => sort === 'left out' || sort === 'null'),
      runs,
    ),
};

export function breakagesAmong(effects: readonly Effect[], runs: Runs): Breakage[] {
  const { rules } = runs.runner.results;
  return firstAtEachPath(
    effects.flatMap((effect) => {
      const node = effect.garbled.find((each) => each.kind && !isExcused(each, each.kind, rules));
      return (node ?? effect.thrown) ? { path: effect.field.path, effect, node } : [];
    }),
  );
}
