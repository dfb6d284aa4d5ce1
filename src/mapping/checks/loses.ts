import { attempt } from '../../errors/attempt';
import type { Path } from '../../paths/path';
import type { Effect, Evidence } from '../evidence';
import { type ResultNode, allNodes, isExcused } from '../result/node';
import type { Field } from '../source/field';

export interface Loss {
  readonly path: Path;
  readonly field: Field;
  /** The `false` or `0` that went in, and what came out. */
  readonly value: unknown;
  readonly node: ResultNode | undefined;
}

const CHANGES_VALUE = new Set<Effect['sort']>(['member', 'zero', 'value']);

const isFalsy = (value: unknown): boolean => value === false || value === 0 || value === 0n;

/** A `false` or a `0` in the source becomes `null`, `undefined` or nothing. */
export function loses(evidence: Evidence): Loss[] {
  const effects = evidence.blamed.filter(
    ({ sort, isUneven }) => CHANGES_VALUE.has(sort) && !isUneven,
  );
  return effects.flatMap((effect) => {
    const { field } = effect;
    // The falsy value may be the new one, or the one that `from` started with.
    const value = [effect.value, field.sample].find(isFalsy);
    if (value === undefined) return [];

    // Only a property that carries the field can lose it. In `show ? note : null`, the flag is a switch.
    const carries = (leaf: ResultNode): boolean => {
      const sources = evidence.wires.get(leaf.path);
      const isOfSort = value === false ? typeof leaf.value === 'boolean' : isAmount(leaf, evidence);
      return isOfSort && sources?.size === 1 && sources.has(field.path);
    };
    return effect.differences.flatMap(({ path, before, after }) => {
      const [kept, node] = isFalsy(effect.value) ? [before, after] : [after, before];
      if (!kept || (node?.value !== null && node?.value !== undefined)) return [];
      const isAllowed = isExcused(
        kept,
        node?.value === null ? 'null' : 'undefined',
        evidence.rules,
      );
      return !isAllowed && allNodes(kept).some(carries) ? { path, field, value, node } : [];
    });
  });
}

/** A number, a numeral, or an object that stands for one, such as a `Decimal`. */
function isAmount({ value }: ResultNode, { reader }: Evidence): boolean {
  const shape = attempt(() => reader.shapeOf(value));
  const plain = shape?.form === 'primitive' ? shape.value : undefined;
  return typeof plain === 'string'
    ? /^-?[\d.]+$/.test(plain)
    : typeof plain === 'number' || typeof plain === 'bigint';
}
