import type { Path } from '../../paths/path';
import type { Effect, Evidence } from '../evidence';
import type { ResultNode } from '../result/node';
import type { Field } from '../source/field';
import { isAtRecursionEnd } from './never-set';

export interface WrongType {
  readonly path: Path;
  readonly node: ResultNode;
  /** The change that showed it, and its field. There is none if the full source did. */
  readonly effect?: Effect;
  readonly field?: Field;
}

/** In some run, a value in the result is not what its type says. */
export function wrongType(evidence: Evidence): WrongType[] {
  const { full, blamed, unset } = evidence;
  const found: WrongType[] = [
    ...full.wrongTypes.map((node) => ({ path: node.path, node })),
    ...blamed.flatMap((effect) =>
      effect.wrongTypes.map((node) => ({ path: node.path, node, effect, field: effect.field })),
    ),
  ];
  // What is never set has been reported as that, and what the source lacks is not the mapper's fault.
  return found.filter(
    ({ path, node }) => !(node.kind && (unset.has(path) || isAtRecursionEnd(path, evidence))),
  );
}
