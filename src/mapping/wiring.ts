import { EVERY } from '../paths/parse';
import { type Field, allFields } from './fields';
import { allNodes } from './outcome';
import type { Effect, Trials } from './trials';

/** For each path of the result, the fields that it follows, each with an effect that showed it. */
type Wires = ReadonlyMap<string, ReadonlyMap<string, Effect>>;

export function isWithin(path: string, outer: string): boolean {
  return (
    outer === '' || path === outer || path.startsWith(`${outer}.`) || path.startsWith(`${outer}[`)
  );
}

/** A container is left out where a field in it is named: `address?.city` follows only the city. */
export function wiresOf(trials: Trials): Wires {
  const wires = new Map<string, Map<string, Effect>>();
  for (const effect of [...trials.effects.values()].flat()) {
    for (const { path } of trials.evidenceOf(effect)) {
      const sources = wires.get(path) ?? new Map<string, Effect>();
      if (!sources.has(effect.field.path)) sources.set(effect.field.path, effect);
      wires.set(path, sources);
    }
  }
  for (const sources of wires.values()) {
    const paths = [...sources.keys()];
    for (const outer of paths) {
      if (paths.some((path) => path !== outer && isWithin(path, outer))) sources.delete(outer);
    }
  }
  return wires;
}

/** What `mappingOf` returns: each leaf of the result, and each container that some leaf decides on. */
export function describeWiring(trials: Trials): Record<string, string[]> {
  const wires = wiresOf(trials);
  const fields = trials.scenarios.flatMap((scenario) => scenario.fields);
  const order = [...new Set(fields.map(({ path }) => path))];
  const containers = new Set(
    fields.filter(({ children }) => children.size > 0).map(({ path }) => path),
  );

  const entries = [...trials.lab.seen].flatMap(([path, { children }]) => {
    const effects = [...(wires.get(path)?.values() ?? [])];
    const sources = children
      ? effects.map(({ field }) => field.path).filter((source) => !containers.has(source))
      : effects.flatMap((effect) => sourcesOf(effect, path));
    const sorted = [...new Set(sources)].sort((a, b) => order.indexOf(a) - order.indexOf(b));
    return children && sorted.length === 0 ? [] : [[path, sorted] as const];
  });
  return Object.fromEntries(entries);
}

/** A union's tag cannot be changed alone. What holds its value and changes with the branch follows it. */
function sourcesOf({ field, sort, scenario }: Effect, resultPath: string): string[] {
  const node =
    sort === 'branch'
      ? allNodes(scenario.result).find(({ path }) => path === resultPath)
      : undefined;
  const tags = node ? allFields(field).filter(({ values }) => values.includes(node.value)) : [];
  return (tags.length > 0 ? tags : [field]).map(({ path }) => path);
}

/** A property of the result that follows only `source`, though `twin`, beside that, has its name. */
export interface Crossing {
  readonly path: string;
  readonly source: Field;
  readonly twin: Field;
  readonly effect: Effect;
}

const fold = (text: string): string => text.replace(/[-_]/g, '').toLowerCase();
export const namesIn = (path: string): string[] => path.match(/[^.[\]*"]+/g)?.map(fold) ?? [];

/** The elements of a list go by the list's name. */
function named(field: Field): Field {
  return field.key === EVERY && field.parent ? named(field.parent) : field;
}

export function crossingsOf(trials: Trials): Crossing[] {
  const wires = [...wiresOf(trials)];
  const { seen } = trials.lab;
  const feeds = (twin: Field, name: string): boolean =>
    wires.some(
      ([path, sources]) =>
        namesIn(path).includes(name) &&
        [...sources.keys()].some((source) => isWithin(source, twin.path)),
    );

  const crossings: Crossing[] = [];
  for (const [path, node] of seen) {
    const [name, holder = ''] = namesIn(path).reverse();
    if (!name || /\*\]?$/.test(path) || node.patterns?.isExcepted || node.standing !== 'judged') {
      continue;
    }
    if (crossings.some((outer) => isWithin(path, outer.path))) continue;

    const effects = wires
      .filter(([inner]) => isWithin(inner, path))
      .flatMap(([, sources]) => [...sources.values()]);
    const [effect] = effects;
    if (!effect) continue;
    let source = named(effect.field);
    const isWide = (outer: Field): boolean =>
      effects.every(({ field }) => isWithin(field.path, outer.path));
    // An object follows an object: the nearest that holds all its sources.
    const needsHolder = node.children && !node.isCollection && source.children.size === 0;
    if (needsHolder && source.parent) source = named(source.parent);
    while (node.children && !isWide(source) && source.parent) source = named(source.parent);

    const twin = [...(source.parent?.children.values() ?? [])].find(
      ({ key }) => typeof key === 'string' && fold(key) === name,
    );
    if (!twin || twin === source || !isWide(source) || twin.drops?.isExcepted || twin.isExtra) {
      continue;
    }
    // `author: { name: row.author_name }` is sound beside `name`, and so is any other name that `name` has fed.
    const isNested = holder !== '' && fold(String(source.key)).includes(holder.replace(/s$/, ''));
    if (!isNested && !feeds(twin, name)) crossings.push({ path, source, twin, effect });
  }
  return crossings;
}
