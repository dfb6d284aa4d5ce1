import type { Path } from '../paths/path';
import type { Effect, Evidence } from './evidence';
import { isSent } from './result/sent';
import { allFields } from './source/field';

/** What `mappingOf` returns: each leaf of the result, and each container that a field filters or removes. */
export function describeWiring(evidence: Evidence): Record<string, string[]> {
  const { wires, fields, seen, effects } = evidence;
  const order = new Map([...new Set(fields.map(({ path }) => path))].map((path, at) => [path, at]));
  const containers = new Set(fields.flatMap(({ parent }) => parent?.path ?? []));

  // A property that only a mix brings out is listed too, if the result's type has it. So is what only a `toJSON` sends.
  const nodes = new Map(seen);
  for (const { path, before, after } of effects.flatMap(({ differences }) => differences)) {
    const node = after ?? before;
    if (node && (node.place.isDeclared || isSent(node)) && !nodes.has(path)) nodes.set(path, node);
  }

  const entries = [...nodes].flatMap(([path, { children }]) => {
    const shown = [...(wires.get(path)?.values() ?? [])];
    const sources = children
      ? shown.map(({ field }) => field.path).filter((source) => !containers.has(source))
      : shown.flatMap((effect) => sourcesOf(effect, path));
    const sorted = [...new Set(sources)].sort((a, b) => (order.get(a) ?? 0) - (order.get(b) ?? 0));
    if (children && sorted.length === 0) return [];
    return [[path.text, sorted.map(({ text }) => text)] as const];
  });
  return Object.fromEntries(entries);
}

/** A union's tag changes only with its branch. A result that held the tag's value is taken to follow the tag. */
function sourcesOf({ field, sort, differences }: Effect, resultPath: Path): Path[] {
  const node = sort === 'branch' && differences.find(({ path }) => path === resultPath)?.before;
  const tags = node ? allFields(field).filter(({ values }) => values.includes(node.value)) : [];
  return (tags.length > 0 ? tags : [field]).map(({ path }) => path);
}
