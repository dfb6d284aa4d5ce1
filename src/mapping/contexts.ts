// A field may count only when another has some value: `nickname ?? name`, `a || b`, a reason that
// goes with one status. All doubtful fields are changed at once in each such context, so that this
// costs a run for each context, and not one for each pair.
import { type Change, gatesFor, isFree, sampleOf, setTo } from './changes';
import type { Edit, Edits } from './copy';
import { type Difference, differencesOf } from './differences';
import type { Field } from './fields';
import type { Steps } from './lab';
import type { Scenario, Trials } from './trials';

const COMPARED =
  /(?:[!=]==?|\bcase|\.(?:includes|has|startsWith|endsWith)\()\s*(?:(['"])(.+?)\1|(-?\d+(?:\.\d+)?))/g;
const MOST_LITERALS = 20;

/** The changes to one field at which code commonly takes another turn. */
export function turningContexts(scenario: Scenario, trials: Trials): Edits[] {
  return (
    scenario.fields
      .flatMap(({ path }) => trials.effects.get(path) ?? [])
      .filter(
        (effect) =>
          effect.scenario === scenario &&
          !effect.thrown &&
          /^(?:member|null|left out|zero)$/.test(effect.sort),
      )
      // To leave a field out is enough to try, where it may be null as well.
      .filter(({ sort, field }) => sort !== 'null' || !field.isOptional)
      .map(({ edits }) => edits)
  );
}

/** One value in all fields of its type: off, equal, blank, or one that the mapper compares with. */
export function sweepingContexts(scenario: Scenario, trials: Trials, mapperText: string): Edits[] {
  const { fields } = scenario;
  const everywhere = (value: unknown, among = fields): Edits => {
    const type = typeof value;
    const fits = (field: Field): boolean =>
      type === 'string' || type === 'number'
        ? isFree(field, type)
        : typeof sampleOf(field) === type;
    return new Map(among.filter(fits).map((field) => [field, setTo(field, () => value)]));
  };

  const literals = new Set(
    [...mapperText.matchAll(COMPARED)].map(([, , text, number]) => text ?? Number(number)),
  );
  const used = fields.filter(({ path }) => trials.hasEffect(path));
  return [
    ...[false, 'same', 7].map((value) => everywhere(value)),
    everywhere('', used),
    ...[...literals].slice(0, MOST_LITERALS).map((value) => everywhere(value)),
  ].filter(({ size }) => size > 0);
}

/**
 * Looks for contexts in which the suspects change the result, and adds those effects.
 * @param counts Which differences are of interest.
 */
export function* tryInContexts(
  trials: Trials,
  scenario: Scenario,
  contexts: readonly Edits[],
  suspects: readonly Field[],
  counts: (difference: Difference) => boolean = () => true,
): Steps<void> {
  const { lab } = trials;
  const { specimen } = scenario;
  const open = new Set(suspects.flatMap((field) => trials.probeFor(field) ?? []));
  const queue = [...contexts];

  for (const context of queue) {
    // A field that has been tried with this very change has nothing more to show in it.
    const isSpent = ({ field }: Change): boolean =>
      trials.effects.get(field.path)?.some(({ edits }) => edits === context) ?? false;
    const groupOf = (): Change[] => [...open].filter((change) => !isSpent(change));
    if (groupOf().length === 0) continue;
    const base = yield* trials.resultIn(scenario, context);
    if (!base) continue;

    const effectOf = function* (changes: readonly Change[]): Steps<Difference[] | undefined> {
      const { root } = yield* lab.run(
        specimen,
        new Map([...context, ...changes.map((each) => onTopOf(context, each))]),
      );
      const found = root && lab.evidenceIn(base, root).filter(counts);
      if (!root || found?.length === 0) return undefined;
      yield* lab.calibrate(specimen, context, base);
      return lab.evidenceIn(base, root).some(counts) ? differencesOf(base, root) : undefined;
    };

    for (;;) {
      const group = groupOf();
      const differences = group.length > 0 ? yield* effectOf(group) : undefined;
      if (!differences) break;
      const least = yield* leastOf(group, differences, effectOf);
      for (const change of least.changes) {
        const { field, sort, edit } = change;
        open.delete(change);
        trials.add({
          scenario,
          field,
          // The context has a part in what happened, so this field alone is not blamed for it.
          sort: sort === 'value' ? sort : 'guess',
          value: edit(sampleOf(field), 0),
          edits: context,
          differences: least.differences,
          garbled: [],
        });
        // The next in a chain of fallbacks shows only when this one is gone, too.
        const [gate] = gatesFor(field, lab.survey.copier);
        if (gate) queue.push(new Map([...context, [field, gate.edit]]));
      }
    }
  }
}

/** A flag that the context has turned off is changed by leaving it as it was. */
function onTopOf(context: Edits, { field, sort, edit }: Change): [Field, Edit] {
  return [field, sort === 'member' && context.has(field) ? (value) => value : edit];
}

/** The fewest changes that still have an effect, by halving. Each of them is needed for it. */
function* leastOf(
  group: readonly Change[],
  differences: Difference[],
  effectOf: (changes: readonly Change[]) => Steps<Difference[] | undefined>,
): Steps<{ changes: Change[]; differences: Difference[] }> {
  const changes: Change[] = [];
  for (let rest = group; rest.length > 0;) {
    // With all of `rest` there is an effect. Find the shortest start of it with which there is one.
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
