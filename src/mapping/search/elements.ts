import { ELEMENTS, type Path } from '../../paths/path';
import { elementJudge } from '../doubts';
import type { Effect, ElementEffect, Evidence } from '../evidence';
import { type ResultNode, forEachNewNode } from '../result/node';
import type { Change, Edit } from '../source/change';
import type { Field } from '../source/field';
import { type Position, listsAround, positionsOf } from '../source/positions';
import type { Source, Sources } from '../source/sources';
import type { Steps, Success } from './run';
import type { Search } from './search';

type Effects = Steps<ElementEffect[]>;

const isInList = ({ segments }: Path): boolean => segments.includes(ELEMENTS);
const isTelling = ({ sort, isBlamed, isUneven, differences }: Effect): boolean =>
  (sort === 'value' || sort === 'member') && isBlamed && !isUneven && differences.length > 0;

/** Changes the elements of a list one at a time, to see which of them a list in the result follows. */
export function* tryEachElement(search: Search, evidence: Evidence): Steps {
  const { runner, log } = search;
  const judge = elementJudge(evidence);
  for (const scenario of log.scenarios) {
    for (const field of scenario.fields) {
      if (field.children.size > 0 || field.values.length < 2 || listsAround(field).length === 0) {
        continue;
      }
      const changes = evidence.effectsOf(field).filter((it) => it.field === field && isTelling(it));
      const inLists = changes[0]?.differences.filter(({ path }) => isInList(path)) ?? [];
      const listed = inLists.filter(({ after }) => !after?.place.patterns?.isExcepted);
      if (listed.length === 0) continue;

      const { result = scenario.result } = yield* runner.run(scenario, changes.slice(0, 1));
      const nodes: ResultNode[] = [];
      forEachNewNode(result, scenario.result, (node) => nodes.push(node));
      let effects: ElementEffect[] | undefined;
      for (const { path } of listed) {
        // So many different values can only have come from all the elements.
        const values = nodes.flatMap((node) => (node.path === path ? node.fingerprint : []));
        if (new Set(values).size >= field.values.length) continue;
        effects ??= yield* changeEach(search, scenario, field, changes);
        const { followed, ignored } = judge({ field, path, effects });
        if (!followed || !ignored) continue;

        // A filter ignores an element for what it holds. So all are made like one that counts, and it is tried again.
        const source = withAllLike(followed, field, scenario.source, runner.sources);
        const alike = yield* runner.run({ source });
        const same = source.fields.find((each) => each.path === field.path);
        if (!alike.result || !same) continue;
        yield* search.learnNoise(alike, listed);
        const runs = { field, path, effects: yield* changeEach(search, alike, same, changes) };
        log.found.elementRuns.push(runs);
        if (judge(runs).ignored) break;
      }
    }
  }
}

/** Changes the first two elements and the last, one at a time. */
function* changeEach(search: Search, from: Success, field: Field, changes: Change[]): Effects {
  const positions = positionsOf(field, search.runner.sources.copier);
  const last = positions.at(-1) ?? [];
  const effects: ElementEffect[] = [];
  for (const [serial, position] of positions.entries()) {
    const own = field.values[serial];
    // An element may be that member of its enum already.
    const change = changes.find(({ edit }) => !Object.is(edit(own, serial), own));
    if (!change || position.some((index, level) => index > 1 && index !== last[level])) continue;
    const edit: Edit = (value, each) => (each === serial ? change.edit(value, each) : value);
    const run = yield* search.runner.run(from, [{ field, sort: 'value', edit }]);
    const differences = search.differences(from, run);
    const isTakenOut = differences.some((at) => !isInList(at.path) && at.before?.value === own);
    if (run.result) effects.push({ position, paths: differences.map((at) => at.path), isTakenOut });
  }
  return effects;
}

/** A source in which each list around the field holds copies of the element at this position. */
function withAllLike(position: Position, field: Field, source: Source, sources: Sources): Source {
  return listsAround(field).reduce((outer, list, level) => {
    // Each is a copy, since an object that stands twice is changed only once.
    const copyOf = (all: unknown[]): unknown => sources.copier.copy(all[position[level] ?? 0]);
    const edit: Edit = (all) => (Array.isArray(all) ? all.map(() => copyOf(all)) : all);
    return sources.derive(outer, [{ field: list, sort: 'value', edit }]);
  }, source);
}
