import { namesIn } from '../../paths/names';
import { isEmptyType } from '../../schema/type-facts';
import type { ResultNode } from '../result/node';
import {
  extraKeyContexts,
  longEnumContexts,
  pairContexts,
  uniformContexts,
} from '../runs/contexts';
import type { Runs } from '../runs/runs';
import { tryInContexts } from '../runs/try-in-contexts';
import type { Field } from '../source/field';
import type { MapperCheck } from './check';

/** A property of the result is absent or default in every run. */
export const neverSet: MapperCheck<ResultNode> = {
  *tryValues(runs, scenario) {
    const isAllSet = (): boolean => !hasUnset(runs);
    const unused = new Set(runs.unusedAmong(scenario.fields));
    for (const field of scenario.fields) {
      if (isAllSet()) return;
      if (!unused.has(field)) {
        yield* runs.tryUntil(scenario, runs.furtherValuesFor(field), isAllSet);
      }
    }
  },

  *tryContexts(runs, scenario) {
    if (!hasUnset(runs)) return;
    for (const context of [
      ...uniformContexts(runs, scenario),
      ...longEnumContexts(runs, scenario),
    ]) {
      if (hasUnset(runs)) yield* runs.resultIn(scenario, context);
    }
    for (const context of [...extraKeyContexts(scenario), ...pairContexts(scenario.fields)]) {
      if (!hasUnset(runs)) return;
      const { size } = runs.history.unset;
      yield* runs.resultIn(scenario, context);
      // What this context has brought out may be fed by fields that seemed unused.
      if (runs.history.unset.size < size) {
        yield* tryInContexts(runs, scenario, [context], runs.unusedAmong(scenario.fields));
      }
    }
  },

  find: (runs) => [...runs.history.unset.values()].filter((node) => couldBeSet(node, runs)),
};

function hasUnset(runs: Runs): boolean {
  for (const node of runs.history.unset.values()) if (couldBeSet(node, runs)) return true;
  return false;
}

/** A recursive source stops somewhere, so a property such as `children[*].parent` may have had no chance. */
function couldBeSet({ path, standing, kind }: ResultNode, runs: Runs): boolean {
  const { history, recursionEnds } = runs;
  if (standing !== 'judged' || isSetFurtherUp(path, history.seen)) return false;
  // Nor can anything but `{}` be made of an empty interface.
  const isTwin = (field: Field): boolean =>
    field.taken.some(isEmptyType) && namesIn(field.path).at(-1) === namesIn(path).at(-1);
  if (kind === 'empty' && runs.fields.some(isTwin)) return false;
  const lastNames = (each: string): string => namesIn(each).slice(-2).join();
  const own = lastNames(path);
  return ![...recursionEnds].some((end) => lastNames(end) === own);
}

/** Whether an object further up has the same keys as this property's holder, and an object under this key. */
function isSetFurtherUp(path: string, seen: ReadonlyMap<string, ResultNode>): boolean {
  const steps = path.split('.');
  const name = steps.pop() ?? '';
  const at = (...some: string[]): ResultNode | undefined => seen.get(some.join('.'));
  const keysOf = (node: ResultNode | undefined): string =>
    (node?.children ?? [])
      .map(({ key }) => key)
      .sort()
      .join();
  return steps.some((_, depth) => {
    const above = steps.slice(0, depth);
    return at(...above, name)?.children && keysOf(at(...above)) === keysOf(at(...steps));
  });
}
