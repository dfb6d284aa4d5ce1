import { EVERY } from '../paths/parse';
import { sampleOf } from './changes';
import type { Difference } from './differences';
import type { Field } from './fields';
import { type Node, allNodes, isExcused } from './outcome';
import type { Effect, Trials } from './trials';
import { type Crossing, crossingsOf, isWithin, namesIn, wiresOf } from './wiring';

export type MappingFinding =
  | { readonly is: 'never set' | 'undeclared'; readonly node: Node }
  | { readonly is: 'dropped'; readonly path: string; readonly effects: readonly Effect[] }
  | { readonly is: 'not dropped'; readonly effect: Effect; readonly difference: Difference }
  | { readonly is: 'breaks without'; readonly effect: Effect; readonly node: Node | undefined }
  | {
      readonly is: 'loses';
      readonly field: Field;
      readonly value: unknown;
      readonly path: string;
      readonly node: Node | undefined;
    }
  | ({ readonly is: 'crossed' } & Crossing);

export function findingsOf(trials: Trials): MappingFinding[] {
  const effects = [...trials.effects.values()].flat();
  return [
    ...neverSet(trials).map((node) => ({ is: 'never set' as const, node })),
    ...[...trials.lab.undeclared.values()].map((node) => ({ is: 'undeclared' as const, node })),
    ...crossingsOf(trials).map((crossing) => ({ is: 'crossed' as const, ...crossing })),
    ...dropped(trials),
    ...notDropped(trials, effects),
    ...breaks(trials, effects),
    ...losses(trials, effects),
  ];
}

export function neverSet({ lab, stumps }: Trials): Node[] {
  const isStump = (path: string): boolean =>
    isEndOfRecursion(path, lab.seen) ||
    [...stumps].some((stump) => namesIn(stump).slice(-2).join() === namesIn(path).slice(-2).join());
  return [...lab.unset.values()].filter(
    ({ path, standing }) => standing === 'judged' && !isStump(path),
  );
}

/**
 * Any source stops somewhere, so `children[*].parent` cannot always be set. Such a property has a
 * holder like one further up, in which it does hold an object.
 */
function isEndOfRecursion(path: string, seen: ReadonlyMap<string, Node>): boolean {
  const steps = path.split('.');
  const name = steps.pop() ?? '';
  const at = (...some: string[]): Node | undefined => seen.get(some.join('.'));
  const keysOf = (node: Node | undefined): string =>
    [...(node?.children?.keys() ?? [])].sort().join();
  return steps.some((_, depth) => {
    const above = steps.slice(0, depth);
    return at(...above, name)?.children && keysOf(at(...above)) === keysOf(at(...steps));
  });
}

/** Whether a change to the field has shown, in the result or as a throw. */
function isUsed(trials: Trials, field: Field): boolean {
  const hasThrown = trials.effects.get(field.path)?.some(({ thrown }) => thrown);
  // A list of plain values is one field, even if only its length is used.
  const isElement = field.key === EVERY && field.children.size === 0;
  return (
    hasThrown === true ||
    trials.hasEffect(field.path) ||
    (isElement && !!field.parent && isUsed(trials, field.parent))
  );
}

/** The fields that were changed to no effect, whether or not `drops` lists them. */
export function unusedFields(trials: Trials, fields: readonly Field[]): Field[] {
  return fields.filter(
    (field) =>
      field.children.size === 0 &&
      trials.effects.has(field.path) &&
      !isUsed(trials, field) &&
      (!isExtra(field) || field.drops?.isExcepted),
  );
}

const isExtra = (field: Field | undefined): boolean =>
  field !== undefined && (field.isExtra || isExtra(field.parent));

/** Where nothing in a container is used, the container stands for its fields. */
function dropped(trials: Trials): MappingFinding[] {
  const fields = trials.scenarios.flatMap((scenario) => scenario.fields);
  const used = fields.filter((field) => isUsed(trials, field) || field.drops?.isExcepted);
  const found = new Map<string, MappingFinding>();
  for (const field of unusedFields(trials, fields).filter(({ drops }) => !drops?.isExcepted)) {
    // What is empty in one source may hold fields in another, which speak for it.
    if (used.some(({ path }) => isWithin(path, field.path))) continue;
    let top = field;
    while (top.parent?.parent && !used.some(({ path }) => isWithin(path, top.parent?.path ?? ''))) {
      top = top.parent;
    }
    const effects = top === field ? (trials.effects.get(field.path) ?? []) : [];
    if (!found.has(top.path)) found.set(top.path, { is: 'dropped', path: top.path, effects });
  }
  return [...found.values()];
}

function notDropped(trials: Trials, effects: readonly Effect[]): MappingFinding[] {
  const found = new Map<string, MappingFinding>();
  for (const effect of effects.filter(({ field }) => field.drops?.isExcepted)) {
    const [difference] = trials.evidenceOf(effect);
    const { path } = effect.field;
    if (difference && ![...found.keys()].some((outer) => isWithin(path, outer))) {
      found.set(path, { is: 'not dropped', effect, difference });
    }
  }
  return [...found.values()];
}

function breaks({ lab }: Trials, effects: readonly Effect[]): MappingFinding[] {
  const found = new Map<string, MappingFinding>();
  for (const effect of effects.filter(({ sort }) => sort === 'left out' || sort === 'null')) {
    const node = effect.garbled.find((each) => each.kind && !isExcused(each, each.kind, lab.terms));
    const { path } = effect.field;
    if ((node ?? effect.thrown) && !found.has(path)) {
      found.set(path, { is: 'breaks without', effect, node });
    }
  }
  return [...found.values()];
}

/** Only what carries the field can lose it. `show ? note : null` is a flag at work. */
function losses(trials: Trials, effects: readonly Effect[]): MappingFinding[] {
  const wires = wiresOf(trials);
  const found = new Map<string, MappingFinding>();
  for (const effect of effects.filter(
    ({ sort }) => sort === 'member' || sort === 'zero' || sort === 'value',
  )) {
    const { field } = effect;
    const isFalsy = (value: unknown): boolean => value === false || value === 0 || value === 0n;
    const value = [effect.value, sampleOf(field)].find(isFalsy);
    if (value === undefined) continue;

    const carries = (leaf: Node): boolean => {
      const sources = wires.get(leaf.path);
      if (value === false) return typeof leaf.value === 'boolean' && sources?.size === 1;
      const isAmount = /^(?:number|bigint) |^string -?[\d.]+$/.test(leaf.print);
      return isAmount && sources?.size === 1 && sources.has(field.path);
    };
    for (const { path, before, after } of trials.evidenceOf(effect)) {
      const [kept, node] = isFalsy(effect.value) ? [before, after] : [after, before];
      const isLost = node?.value === null || node?.value === undefined;
      const isExcusable =
        kept && isExcused(kept, node?.value === null ? 'null' : 'undefined', trials.lab.terms);
      if (!kept || !isLost || isExcusable || !allNodes(kept).some(carries)) continue;
      found.set(`${field.path} ${path}`, { is: 'loses', field, value, path, node });
    }
  }
  return [...found.values()];
}
