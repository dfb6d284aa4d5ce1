import { firstAtEachPath } from '../../../paths/first-at-each';
import { type ResultNode, forEachNewNode } from '../../result/node';
import type { Effect } from '../../runs/effect';
import type { Field } from '../../source/field';
import type { MapperCheck } from '../check';

export interface WrongType {
  readonly path: string;
  readonly node: ResultNode;
  /** The change that showed it, and its field. There is none if a full source did. */
  readonly effect?: Effect;
  readonly field?: Field;
}

/** In some run, a value in the result is not what its type says. */
export const wrongType: MapperCheck<WrongType> = {
  isThorough: true,

  find(runs) {
    const found: WrongType[] = [];
    const search = (result: ResultNode, known: ResultNode | undefined, effect?: Effect): void => {
      forEachNewNode(result, known, (node) => {
        // What is never set has been reported as that.
        const isNews = contradictsType(node) && !(node.kind && runs.history.unset.has(node.path));
        if (isNews) found.push({ path: node.path, node, effect, field: effect?.field });
      });
    };
    for (const { result } of runs.scenarios) search(result, undefined);
    for (const effect of runs.soundEffects) {
      if (effect.result) search(effect.result, effect.scenario.result, effect);
    }
    return firstAtEachPath(found);
  },
};

function contradictsType({
  declarations,
  value,
  kind,
  isRequired,
  standing,
  patterns,
}: ResultNode): boolean {
  const isExcused =
    standing !== 'judged' ||
    patterns?.isExcepted === true ||
    (kind && patterns?.allowed.includes(kind));
  if (!declarations || isExcused || kind === 'unreadable') return false;
  return (value !== undefined || isRequired) && !declarations.admits(value);
}
