import { firstAtEachPath } from '../../../paths/first-at-each';
import { isWithin } from '../../../paths/print';
import { type Difference, differencesOf } from '../../result/differences';
import { forEachNewNode } from '../../result/node';
import type { Effect, Scenario } from '../../runs/effect';
import type { Baseline } from '../../runs/runner';
import type { Runs } from '../../runs/runs';
import type { Steps } from '../../runs/steps';
import { type Edit, type Field, NO_EDITS, allFields } from '../../source/field';
import { type Position, listsAround, pathAt, positionsOf } from '../../source/positions';
import type { MapperCheck } from '../check';

export interface IgnoredElement {
  readonly path: string;
  readonly field: Field;
  /** The path of one value that makes no difference, such as `lines[1].qty`. */
  readonly ignored: string;
}

/** What a change to one element alone did. */
interface Probe {
  readonly position: Position;
  readonly differences: readonly Difference[];
  /** It is copied to a property outside any list, as `first` is in `[first, ...rest]`. */
  readonly isTakenOut: boolean;
}

/** To search takes runs, which `find` cannot make. So `tryLast` searches, and leaves its findings here. */
const found = new WeakMap<Runs, IgnoredElement[]>();

/** A list in the result follows some elements of a list in the source, and not others. */
export const ignoresElements: MapperCheck<IgnoredElement> = {
  isThorough: true,

  *tryLast(runs) {
    const findings: IgnoredElement[] = [];
    found.set(runs, findings);
    const drivers = driversOf(runs);
    for (const scenario of runs.scenarios) {
      for (const field of scenario.fields.filter(
        ({ children, values }) => children.size === 0 && values.length > 1,
      )) {
        const finding = yield* search(runs, scenario, field, drivers);
        if (finding) findings.push(finding);
      }
    }
  },

  find: (runs) => firstAtEachPath(found.get(runs) ?? []),
};

/** For each list in the result, the paths of the source's lists without whose elements it changes. */
function driversOf(runs: Runs): Map<string, string[]> {
  const drivers = new Map<string, string[]>();
  for (const effect of runs.effects.filter(({ sort }) => sort === 'empty')) {
    for (const { path } of runs.evidenceOf(effect)) {
      // `orders[0].lines` is emptied with the orders too, but it is the lines that it lists.
      const inner = (drivers.get(path) ?? []).filter(
        (outer) => !isWithin(effect.field.path, outer),
      );
      drivers.set(path, [...inner, effect.field.path]);
    }
  }
  return drivers;
}

function* search(
  runs: Runs,
  scenario: Scenario,
  field: Field,
  drivers: Map<string, string[]>,
): Steps<IgnoredElement | undefined> {
  const isProbe = ({ sort, result }: Effect): boolean =>
    (sort === 'value' || sort === 'member') && result !== undefined;
  const effects = runs
    .effectsOf(field)
    .filter((each) => each.field === field && isProbe(each) && runs.evidenceOf(each).length > 0);
  const [effect] = effects;
  const edits = effects.flatMap((each) => each.edits.get(field) ?? []);
  const lists = listsAround(field);
  if (!effect || lists.length === 0) return undefined;

  let probes: Probe[] | undefined;
  for (const { path, after } of runs.evidenceOf(effect)) {
    if (!path.includes('[*]') || after?.patterns?.isExcepted || hasOneValueForEach(path, effect)) {
      continue;
    }
    const levels = listedLevels(path, lists, drivers);
    probes ??= yield* probeEach(runs, scenario, field, edits);
    const { followed, ignored } = judge(probes, path, levels);
    if (!followed || !ignored) continue;

    // A filter ignores an element for what it holds. So all are made like one that counts, and it is tried again.
    const alike = yield* withAllLike(followed, runs, scenario, field);
    const again =
      alike && judge(yield* probeEach(runs, alike.baseline, alike.field, edits), path, levels);
    if (again?.ignored) return { path, field, ignored: pathAt(field, again.ignored) };
  }
  return undefined;
}

/** Spares most fields any further run: so many different values can only have come from all the elements. */
function hasOneValueForEach(path: string, { field, result, scenario }: Effect): boolean {
  const fingerprints = new Set<string>();
  if (result) {
    forEachNewNode(result, scenario.result, (node) => {
      if (node.path === path) fingerprints.add(node.fingerprint);
    });
  }
  return fingerprints.size >= field.values.length;
}

/** Which of the lists around a field are listed in the result, as against summed, or read at one index. */
function listedLevels(
  path: string,
  lists: readonly Field[],
  drivers: Map<string, string[]>,
): number[] {
  const all = [...path.matchAll(/\[\*\]/g)].flatMap(
    ({ index }) => drivers.get(path.slice(0, index)) ?? [],
  );
  // A list such as `[lines[0]]` throws if there is no element, so nothing is known to drive it.
  if (all.length === 0) return [lists.length - 1];
  return lists.flatMap((list, level) => (all.includes(list.path) ? level : []));
}

/** Changes the first two elements and the last, one at a time. */
function* probeEach(
  { runner }: Runs,
  { source, result, noise }: Baseline,
  field: Field,
  edits: readonly Edit[],
): Steps<Probe[]> {
  const positions = positionsOf(field, source, runner.sources.copier);
  const last = positions.at(-1) ?? [];
  const probes: Probe[] = [];
  for (const [serial, position] of positions.entries()) {
    const own = field.values[serial];
    // An element may be that member of its enum already.
    const edit = edits.find((each) => !Object.is(each(own, serial), own));
    if (!edit || position.some((index, level) => index > 1 && index !== last[level])) continue;
    const one: Edit = (value, each) => (each === serial ? edit(value, each) : value);
    const changed = (yield* runner.run(source, new Map([[field, one]]))).result;
    const differences = changed
      ? differencesOf(result, changed).filter((each) => noise.isEvidence(each))
      : [];
    const isTakenOut = differences.some(
      ({ path, before }) => !path.includes('[*]') && before?.value === own,
    );
    if (changed) probes.push({ position, differences, isTakenOut });
  }
  return probes;
}

/** One position that the result follows at this path, and one that it should follow and does not. */
function judge(
  probes: readonly Probe[],
  path: string,
  levels: readonly number[],
): { followed?: Position; ignored?: Position } {
  const shows = ({ differences }: Probe): boolean =>
    differences.some((each) => isWithin(path, each.path));
  const followed = probes.filter(shows).map(({ position }) => position);
  const agree = (a: Position, b: Position, isListed: boolean): boolean =>
    a.every((index, level) => levels.includes(level) !== isListed || index === b[level]);
  // Reading the same index of each row is fine. It is not if a whole row is ignored, or if this index counts in another row.
  const isOwed = (position: Position): boolean =>
    levels.length > 0 &&
    (!followed.some((other) => agree(position, other, true)) ||
      followed.some((other) => agree(position, other, false)));
  const ignored = probes.find(
    (probe) => !shows(probe) && !probe.isTakenOut && isOwed(probe.position),
  );
  return { followed: followed[0], ignored: ignored?.position };
}

/** A source in which each list around the field holds copies of the element at this position. */
function* withAllLike(
  position: Position,
  { runner }: Runs,
  scenario: Scenario,
  field: Field,
): Steps<{ baseline: Baseline; field: Field } | undefined> {
  let { source } = scenario;
  const find = ({ path }: Field): Field | undefined =>
    allFields(source.root).find((each) => each.path === path);
  for (const [level, list] of listsAround(field).entries()) {
    // Each is a copy, since an object that stands twice is changed only once.
    const copyOf = (value: unknown): unknown =>
      runner.sources.copier.copy({ ...scenario.source, value }, NO_EDITS);
    const edit: Edit = (elements) =>
      Array.isArray(elements)
        ? elements.map(() => copyOf(elements[position[level] ?? 0]))
        : elements;
    const current = find(list);
    if (current) source = runner.derive(source, new Map([[current, edit]]));
  }
  const { result } = yield* runner.run(source, NO_EDITS);
  const twin = find(field);
  return result && twin && { baseline: { ...scenario, source, result }, field: twin };
}
