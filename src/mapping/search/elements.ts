import { ELEMENTS, type Path } from '../../paths/path';
import { elementJudge } from '../checks/ignores-elements';
import type { Effect, ElementEffect, Evidence } from '../evidence';
import { differencesOf } from '../result/differences';
import { type ResultNode, forEachNewNode } from '../result/node';
import { type Edit, type Field, NO_EDITS, allFields } from '../source/field';
import { type Position, listsAround, positionsOf } from '../source/positions';
import type { Steps } from './drive';
import type { Scenario } from './log';
import type { Baseline } from './runner';
import { type Search, runChange } from './search';

const isInList = ({ segments }: Path): boolean => segments.includes(ELEMENTS);

/** Changes the elements of a list one at a time, to see which of them a list in the result follows. */
export function* tryEachElement(search: Search, evidence: Evidence): Steps<void> {
  const judge = elementJudge(evidence);
  const isTelling = ({ sort, isBlamed, isUneven, differences }: Effect): boolean =>
    (sort === 'value' || sort === 'member') && isBlamed && !isUneven && differences.length > 0;

  for (const scenario of search.log.scenarios) {
    for (const field of scenario.fields) {
      if (field.children.size > 0 || field.values.length < 2 || listsAround(field).length === 0) {
        continue;
      }
      const changes = evidence
        .effectsOf(field)
        .filter((each) => each.field === field && isTelling(each));
      const [first] = changes;
      const listed = first?.differences.filter(
        ({ path, after }) => isInList(path) && !after?.patterns?.isExcepted,
      );
      if (!first || !listed?.length) continue;

      const { outcome } = yield* runChange(search, scenario, first);
      let effects: ElementEffect[] | undefined;
      for (const { path } of listed) {
        // So many different values can only have come from all the elements.
        if (countValues(path, outcome.result, scenario.result) >= field.values.length) continue;
        effects ??= yield* changeEach(search, scenario, field, changes);
        const { followed, ignored } = judge({ field, path, effects });
        // A filter ignores an element for what it holds. So all are made like one that counts, and it is tried again.
        const alike =
          followed && ignored && (yield* withAllLike(followed, search, scenario, field));
        if (!alike) continue;
        const runs = { field, path, effects: yield* changeEach(search, ...alike, changes) };
        search.log.elementRuns.push(runs);
        if (judge(runs).ignored) break;
      }
    }
  }
}

function countValues(path: Path, result: ResultNode | undefined, known: ResultNode): number {
  const fingerprints = new Set<string>();
  if (result) {
    forEachNewNode(result, known, (node) => {
      if (node.path === path) fingerprints.add(node.fingerprint);
    });
  }
  return fingerprints.size;
}

/** Changes the first two elements and the last, one at a time. */
function* changeEach(
  { runner }: Search,
  { source, result, noise }: Baseline,
  field: Field,
  changes: readonly Effect[],
): Steps<ElementEffect[]> {
  const positions = positionsOf(field, runner.sources.copier);
  const last = positions.at(-1) ?? [];
  const effects: ElementEffect[] = [];
  for (const [serial, position] of positions.entries()) {
    const own = field.values[serial];
    // An element may be that member of its enum already.
    const change = changes.find(({ edit }) => !Object.is(edit(own, serial), own));
    if (!change || position.some((index, level) => index > 1 && index !== last[level])) continue;
    const one: Edit = (value, each) => (each === serial ? change.edit(value, each) : value);
    const changed = (yield* runner.run(source, new Map([[field.path, one]]), { like: result }))
      .result;
    if (!changed) continue;
    const differences = differencesOf(result, changed).filter((each) => noise.isEvidence(each));
    const isTakenOut = differences.some(
      ({ path, before }) => !isInList(path) && before?.value === own,
    );
    effects.push({ position, paths: differences.map(({ path }) => path), isTakenOut });
  }
  return effects;
}

/** A source in which each list around the field holds copies of the element at this position, and the field in it. */
function* withAllLike(
  position: Position,
  { runner }: Search,
  scenario: Scenario,
  field: Field,
): Steps<[Baseline, Field] | undefined> {
  const { sources } = runner;
  let { source } = scenario;
  for (const [level, list] of listsAround(field).entries()) {
    // Each is a copy, since an object that stands twice is changed only once.
    const edit: Edit = (elements) =>
      Array.isArray(elements)
        ? elements.map(() =>
            sources.copier.copy(elements[position[level] ?? 0], undefined, NO_EDITS),
          )
        : elements;
    source = sources.derive(source, new Map([[list.path, edit]]));
  }
  const { result } = yield* runner.run(source, NO_EDITS);
  const same = allFields(source.root).find(({ path }) => path === field.path);
  return result && same && [{ ...scenario, source, result }, same];
}
