import { attempt } from '../../errors/attempt';
import type { Path } from '../../paths/path';
import type { Effect, Evidence } from '../evidence';
import { type ResultNode, allNodes, isExcused } from '../result/node';
import type { Field } from '../source/field';

/** The field's `value` went in, and `node` came out at `path`. */
export interface Loss {
  readonly path: Path;
  readonly field: Field;
  readonly value: unknown;
  readonly node: ResultNode | undefined;
}

const CHANGES_VALUE = new Set<Effect['sort']>(['member', 'zero', 'value']);

const isFalsy = (value: unknown): boolean => value === false || value === 0 || value === 0n;

/** A `false` or a `0` in the source becomes `null`, `undefined` or nothing. */
export function loses(evidence: Evidence): Loss[] {
  const { blamed, wires, rules } = evidence;
  return blamed.flatMap((effect) => {
    const { field, sort, isUneven } = effect;
    // The falsy value may be the new one, or the one that `from` started with.
    const value = [effect.value, field.sample].find(isFalsy);
    if (value === undefined || isUneven || !CHANGES_VALUE.has(sort)) return [];

    // Only a property that carries the field can lose it. In `show ? note : null`, the flag is a switch.
    const carries = (leaf: ResultNode): boolean => {
      const sources = wires.get(leaf.path);
      const isOfSort = value === false ? typeof leaf.value === 'boolean' : isAmount(leaf, evidence);
      return isOfSort && sources?.size === 1 && sources.has(field.path);
    };
    return effect.differences.flatMap(({ path, before, after }) => {
      const [kept, node] = isFalsy(effect.value) ? [before, after] : [after, before];
      if (!kept || (node?.value !== null && node?.value !== undefined)) return [];
      const isAllowed = isExcused(kept, node?.value === null ? 'null' : 'undefined', rules);
      return !isAllowed && allNodes(kept).some(carries) ? { path, field, value, node } : [];
    });
  });
}

/** A number, a numeral, or an object that stands for one, such as a `Decimal`. */
function isAmount({ value }: ResultNode, { reader }: Evidence): boolean {
  const shape = attempt(() => reader.shapeOf(value));
  const plain = shape?.form === 'primitive' ? shape.value : undefined;
  if (typeof plain === 'string') return /^-?[\d.]+$/.test(plain);
  return typeof plain === 'number' || typeof plain === 'bigint';
}
