import type { Difference } from '../result/differences';
import { allNodes } from '../result/node';
import { allFields } from '../source/field';
import type { Effect } from './effect';
import type { Runs } from './runs';
import { untilNextRun } from './until-next-run';

/** For each path of the result, the fields that it follows, each with an effect that showed it. */
export type Wires = ReadonlyMap<string, ReadonlyMap<string, Effect>>;

export const wiresOf = untilNextRun((runs) => wiresWhere(runs, () => true));

/** A field stands for the containers around it: `address?.city` follows only the city. */
export function wiresWhere(
  runs: Runs,
  counts: (effect: Effect, difference: Difference) => boolean,
): Wires {
  const wires = new Map<string, Map<string, Effect>>();
  for (const effect of runs.effects) {
    for (const { path } of runs.evidenceOf(effect).filter((each) => counts(effect, each))) {
      const sources = wires.get(path) ?? new Map<string, Effect>();
      if (!sources.has(effect.field.path)) sources.set(effect.field.path, effect);
      wires.set(path, sources);
    }
  }
  for (const sources of wires.values()) {
    for (const { field } of [...sources.values()]) {
      for (let outer = field.parent; outer; outer = outer.parent) sources.delete(outer.path);
    }
  }
  return wires;
}

/** What `mappingOf` returns: each leaf of the result, and each container that a field filters or removes. */
export function describeWiring(runs: Runs): Record<string, string[]> {
  const wires = wiresOf(runs);
  const { fields } = runs;
  const order = [...new Set(fields.map(({ path }) => path))];
  const containers = new Set(
    fields.filter(({ children }) => children.size > 0).map(({ path }) => path),
  );

  const entries = [...runs.history.seen].flatMap(([path, { children }]) => {
    const effects = [...(wires.get(path)?.values() ?? [])];
    const sources = children
      ? effects.map(({ field }) => field.path).filter((source) => !containers.has(source))
      : effects.flatMap((effect) => sourcesOf(effect, path));
    const sorted = [...new Set(sources)].sort((a, b) => order.indexOf(a) - order.indexOf(b));
    return children && sorted.length === 0 ? [] : [[path, sorted] as const];
  });
  return Object.fromEntries(entries);
}

/** A union's tag changes only with its branch. A result that held the tag's value is taken to follow the tag. */
function sourcesOf({ field, sort, scenario }: Effect, resultPath: string): string[] {
  const node =
    sort === 'branch'
      ? allNodes(scenario.result).find(({ path }) => path === resultPath)
      : undefined;
  const tags = node ? allFields(field).filter(({ values }) => values.includes(node.value)) : [];
  return (tags.length > 0 ? tags : [field]).map(({ path }) => path);
}
