import { type Difference, differencesOf } from '../result/differences';
import { primitiveAlternatives } from '../source/alternatives';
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

    const noise = scenario.noise.forAnotherSource();
    const effectOf = function* (changes: readonly Change[]): Steps<Difference[] | undefined> {
      const edits = new Map(context);
      for (const change of changes) edits.set(change.field, onTopOf(context, change, runs));
      const { result } = yield* runner.run(source, edits);
      const differences = result ? differencesOf(base, result) : [];
      const paths = (): string[] =>
        differences
          .filter((each) => noise.isEvidence(each) && counts(each))
          .map(({ path }) => path);
      if (paths().length > 0) {
        yield* runner.learnNoise({ source, edits: context, result: base, noise }, paths());
      }
      return paths().length > 0 ? differences : undefined;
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
          noises: [noise],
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

/** The edit that makes a field differ from what the context has made of it. */
function onTopOf(context: Edits, { field, sort, edit }: Change, runs: Runs): Edit {
  const earlier = context.get(field);
  if (!earlier) return edit;
  if (sort === 'member') return (value) => value;
  if (!runs.formattedInContext.has(field.path)) return edit;
  return (value, serial) => {
    const formatted = earlier(value, serial);
    const [other] = primitiveAlternatives(formatted, { isGiven: true, isUnused: false });
    return other ? other(formatted as never, serial) : edit(value, serial);
  };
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
