import { type Difference, differencesOf } from '../result/differences';
import { type Change, edgeChangesTo, memberChangesTo } from '../source/changes';
import { type Edit, type Edits, type Field, sampleOf } from '../source/field';
import type { Scenario } from './effect';
import type { Runs } from './runs';
import type { Steps } from './steps';

/**
 * Looks for contexts in which the suspects change the result, and adds those effects. All suspects are
 * changed at once, so this costs a run for each context, and not one for each pair of fields.
 * @param counts Which differences are of interest.
 */
export function* tryInContexts(
  runs: Runs,
  scenario: Scenario,
  contexts: readonly Edits[],
  suspects: readonly Field[],
  counts: (difference: Difference) => boolean = () => true,
): Steps<void> {
  const { runner } = runs;
  const { source } = scenario;
  const open = new Set(suspects.flatMap((field) => probeFor(runs, field) ?? []));
  const queue = [...contexts];

  for (const context of queue) {
    // A field is not tried in a context that is a change to that very field.
    const isOwn = ({ field }: Change): boolean =>
      runs.effectsOf(field).some(({ edits }) => edits === context);
    let group = [...open].filter((change) => !isOwn(change));
    const base = group.length > 0 && (yield* runs.resultIn(scenario, context));
    if (!base) continue;

    const effectOf = function* (changes: readonly Change[]): Steps<Difference[] | undefined> {
      const edits = new Map(context);
      for (const change of changes) edits.set(...onTopOf(context, change));
      const { result } = yield* runner.run(source, edits);
      if (!result || !runner.evidenceIn(base, result).some(counts)) return undefined;
      yield* runner.learnNoise(source, context, base);
      return runner.evidenceIn(base, result).some(counts) ? differencesOf(base, result) : undefined;
    };

    while (group.length > 0) {
      const found = yield* effectOf(group);
      if (!found) break;
      const { changes, differences } = yield* narrowDown(group, found, effectOf);
      for (const change of changes) {
        const { field, sort, edit } = change;
        open.delete(change);
        runs.add({
          scenario,
          field,
          // The context has a part in what happened, so this field alone is not blamed for it.
          sort: sort === 'value' ? sort : 'guess',
          value: edit(sampleOf(field), 0),
          edits: context,
          differences,
          garbled: [],
        });
        // In `a ?? b ?? c`, `c` shows only once `b` is gone as well.
        const [edge] = edgeChangesTo(field, runner.sources.copier);
        if (edge) queue.push(new Map([...context, [field, edge.edit]]));
      }
      group = group.filter((change) => open.has(change));
    }
  }
}

/** The change that is most likely to show if the field is used at all. */
function probeFor(runs: Runs, field: Field): Change | undefined {
  const { copier } = runs.runner.sources;
  return runs.firstValueFor(field) ?? memberChangesTo(field)[0] ?? edgeChangesTo(field, copier)[0];
}

/** A flag that the context has turned off is changed by leaving it as it was. */
function onTopOf(context: Edits, { field, sort, edit }: Change): [Field, Edit] {
  return [field, sort === 'member' && context.has(field) ? (value) => value : edit];
}

/** Narrows a group of changes down, by halving, to those that its effect needs. */
function* narrowDown(
  group: readonly Change[],
  differences: Difference[],
  effectOf: (changes: readonly Change[]) => Steps<Difference[] | undefined>,
): Steps<{ changes: Change[]; differences: Difference[] }> {
  const changes: Change[] = [];
  for (let rest = group; rest.length > 0;) {
    // Find the shortest start of `rest` that has an effect. The last change in it is needed.
    let [tooFew, enough] = [changes.length > 0 ? -1 : 0, rest.length];
    while (enough - tooFew > 1) {
      const middle = tooFew < 0 ? 0 : (tooFew + enough) >> 1;
      const found = yield* effectOf([...changes, ...rest.slice(0, middle)]);
      if (found) [enough, differences] = [middle, found];
      else tooFew = middle;
    }
    changes.push(...rest.slice(Math.max(0, enough - 1), enough));
    rest = rest.slice(0, Math.max(0, enough - 1));
  }
  return { changes, differences };
}
