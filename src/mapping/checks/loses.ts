import { attempt } from '../../errors/attempt';
import { type ResultNode, allNodes, isExcused } from '../result/node';
import type { Effect } from '../runs/effect';
import type { Runs } from '../runs/runs';
import { wiresOf } from '../runs/wiring';
import { type Field, sampleOf } from '../source/field';
import type { MapperCheck } from './check';

export interface Loss {
  readonly path: string;
  readonly field: Field;
  /** The `false` or `0` that went in, and what came out. */
  readonly value: unknown;
  readonly node: ResultNode | undefined;
}

const CHANGES_VALUE = new Set<Effect['sort']>(['member', 'zero', 'value']);

const isFalsy = (value: unknown): boolean => value === false || value === 0 || value === 0n;

/** A `false` or a `0` in the source becomes `null`, `undefined` or nothing. */
export const loses: MapperCheck<Loss> = {
  find(runs) {
    const wires = wiresOf(runs);
    const found = new Map<string, Loss>();
    for (const effect of runs.effects.filter(({ sort }) => CHANGES_VALUE.has(sort))) {
      const { field } = effect;
      // The falsy value may be the new one, or the one that `from` started with.
      const value = [effect.value, sampleOf(field)].find(isFalsy);
      if (value === undefined) continue;

      // Only a property that carries the field can lose it. In `show ? note : null`, the flag is a switch.
      const carries = (leaf: ResultNode): boolean => {
        const sources = wires.get(leaf.path);
        if (sources?.size !== 1) return false;
        return value === false
          ? typeof leaf.value === 'boolean'
          : isAmount(leaf, runs) && sources.has(field.path);
      };
      for (const { path, before, after } of runs.evidenceOf(effect)) {
        const [kept, node] = isFalsy(effect.value) ? [before, after] : [after, before];
        if (!kept || (node?.value !== null && node?.value !== undefined)) continue;
        const isAllowed = isExcused(
          kept,
          node?.value === null ? 'null' : 'undefined',
          runs.runner.results.rules,
        );
        if (!isAllowed && allNodes(kept).some(carries)) {
          found.set(`${field.path} ${path}`, { path, field, value, node });
        }
      }
    }
    return [...found.values()];
  },
};

/** A number, a numeral, or an object that stands for one, such as a `Decimal`. */
function isAmount({ value }: ResultNode, { runner }: Runs): boolean {
  const shape = attempt(() => runner.results.reader.shapeOf(value));
  const plain = shape?.form === 'primitive' ? shape.value : undefined;
  return typeof plain === 'string'
    ? /^-?[\d.]+$/.test(plain)
    : typeof plain === 'number' || typeof plain === 'bigint';
}
