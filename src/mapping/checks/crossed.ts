import { foldName, namesIn } from '../../paths/names';
import { EVERY } from '../../paths/parse';
import { isWithin } from '../../paths/print';
import type { ResultNode } from '../result/node';
import type { Effect } from '../runs/effect';
import type { Runs } from '../runs/runs';
import type { Steps } from '../runs/steps';
import { tryInContexts } from '../runs/try-in-contexts';
import { untilNextRun } from '../runs/until-next-run';
import { type Wires, wiresOf } from '../runs/wiring';
import { type Field, allFields } from '../source/field';
import type { MapperCheck } from './check';

/** The result's `path` follows only `source`, though `twin`, beside that, has its name. */
export interface Crossing {
  readonly path: string;
  readonly source: Field;
  readonly twin: Field;
  readonly effect: Effect;
}

/** What makes a crossing. */
export interface CrossingRules {
  readonly wires: Wires;
  /** The neighbour of `source` that the property at this path should have followed, if there is one. */
  readonly twinOf: (path: string, source: Field) => Field | undefined;
  /** Whether a property at the second path is a fit place for the twin of the one at the first. */
  readonly suits: (path: string, other: string, twin: Field) => boolean;
}

/** A property of the result is fed by the neighbour of the field that has its name. */
export const crossed: MapperCheck<Crossing> = {
  tryLast: (runs) => tryTwins(runs, crossed.find(runs)),
  find: untilNextRun((runs) =>
    crossingsOf(runs, { wires: wiresOf(runs), twinOf: namesakeOf, suits: hasNameOf }),
  ),
};

export function namesakeOf(path: string, { parent }: Field): Field | undefined {
  return parent && fieldsByName(parent).get(namesIn(path).at(-1) ?? '');
}

export function hasNameOf(path: string, other: string): boolean {
  return namesIn(other).includes(namesIn(path).at(-1) ?? '');
}

/** The twin may count only when its neighbour is gone, as in `name: nickname ?? name`. */
export function* tryTwins(runs: Runs, crossings: readonly Crossing[]): Steps<void> {
  for (const { path, source, twin, effect } of crossings) {
    const { scenario } = effect;
    for (const field of [twin, source]) {
      for (const change of runs.furtherValuesFor(field)) yield* runs.try(scenario, change);
    }
    const contexts = runs
      .effectsOf(source)
      .filter((each) => each.scenario === scenario && each.sort !== 'branch')
      .map(({ edits }) => edits);
    const leaves = allFields(twin).filter(({ children }) => children.size === 0);
    yield* tryInContexts(runs, scenario, contexts, leaves, (each) => isWithin(each.path, path));
  }
}

export function crossingsOf(runs: Runs, { wires, twinOf, suits }: CrossingRules): Crossing[] {
  const effectsBelow = groupByOuterPath(wires);
  const hasItsPlace = (twin: Field, path: string): boolean =>
    [...wires].some(
      ([other, sources]) =>
        suits(path, other, twin) &&
        [...sources.keys()].some((source) => isWithin(source, twin.path)),
    );

  const crossings: Crossing[] = [];
  for (const [path, node] of runs.history.seen) {
    const [name, holder = ''] = namesIn(path).reverse();
    const isElement = /\*\]?$/.test(path);
    if (!name || isElement || node.patterns?.isExcepted || node.standing !== 'judged') continue;
    if (crossings.some((outer) => isWithin(path, outer.path))) continue;

    const effects = effectsBelow.get(path) ?? [];
    const [effect] = effects;
    const source = effect && soleSourceOf(node, effect.field, effects);
    if (!effect || !source || foldName(String(source.key)) === name) continue;
    const twin = twinOf(path, source);
    if (!twin || twin.isExtra || isTrulyDropped(twin, runs)) continue;
    // `author: { name: row.author_name }` is sound, though the row has a `name`.
    const isNested =
      holder !== '' && foldName(String(source.key)).includes(holder.replace(/s$/, ''));
    if (!isNested && !hasItsPlace(twin, path)) crossings.push({ path, source, twin, effect });
  }
  return crossings;
}

/** For each path of the result, the effects that showed at it or below it. */
function groupByOuterPath(wires: Wires): Map<string, Effect[]> {
  const groups = new Map<string, Effect[]>();
  for (const [path, sources] of wires) {
    for (let end = 0; end <= path.length; end++) {
      if (end < path.length && path[end] !== '.' && path[end] !== '[') continue;
      const outer = path.slice(0, end);
      const group = groups.get(outer) ?? [];
      group.push(...sources.values());
      groups.set(outer, group);
    }
  }
  return groups;
}

/** The one field that holds all that a node follows. For an object, that is an object too. */
function soleSourceOf(
  node: ResultNode,
  first: Field,
  effects: readonly Effect[],
): Field | undefined {
  const holdsAll = (outer: Field): boolean =>
    effects.every(({ field }) => isWithin(field.path, outer.path));
  let source = named(first);
  const needsHolder = node.children && !node.isCollection && source.children.size === 0;
  if (needsHolder && source.parent) source = named(source.parent);
  while (node.children && !holdsAll(source) && source.parent) source = named(source.parent);
  return holdsAll(source) ? source : undefined;
}

/** The elements of a list go by the list's name. */
function named(field: Field): Field {
  return field.key === EVERY && field.parent ? named(field.parent) : field;
}

const byName = new WeakMap<Field, Map<string, Field>>();

/** The children of a field by their folded names. Of two with one name, the first. */
function fieldsByName(holder: Field): Map<string, Field> {
  const properties = (): Field[] =>
    [...holder.children.values()].filter(({ key }) => typeof key === 'string');
  const fields =
    byName.get(holder) ??
    new Map(
      properties()
        .reverse()
        .map((field) => [foldName(String(field.key)), field]),
    );
  byName.set(holder, fields);
  return fields;
}

const isTrulyDropped = (field: Field, runs: Runs): boolean =>
  field.isInDrops &&
  !allFields(field).some((each) => each.children.size === 0 && runs.reachesResult(each));
