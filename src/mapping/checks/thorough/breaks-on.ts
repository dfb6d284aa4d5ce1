import { isCrash } from '../../../errors/message';
import type { Effect } from '../../runs/effect';
import type { Runs } from '../../runs/runs';
import type { Steps } from '../../runs/steps';
import { wiresOf } from '../../runs/wiring';
import { textChangesTo } from '../../source/changes';
import { type Breakage, breakagesAmong } from '../breaks-without';
import type { MapperCheck } from '../check';

const EDGES = new Set<Effect['sort']>(['zero', 'blank', 'empty']);

/** The mapper throws for a member of an enum, or trips over `0`, `''` or an empty list. */
export const breaksOn: MapperCheck<Breakage> = {
  isThorough: true,

  *tryLast(runs) {
    for (const scenario of runs.scenarios) {
      for (const field of scenario.fields) {
        const blanks = runs.isFreeText(field) ? textChangesTo(field, 'blank', () => '') : [];
        for (const change of [...blanks, ...(runs.untriedMembers.get(field) ?? [])]) {
          yield* runs.tryThoroughly(scenario, change);
        }
      }
    }
    yield* tryZeroesTogether(runs);
  },

  find(runs) {
    const effects = runs.soundEffects.flatMap((effect): Effect[] => {
      const { sort, value, thrown, garbled } = effect;
      // To refuse `false`, `0`, a blank or an empty list with an error of its own is validation.
      if (sort === 'member') return thrown && typeof value !== 'boolean' ? [effect] : [];
      if (!EDGES.has(sort) || (thrown && !isCrash(thrown.error))) return [];
      // `new Date(0)` is what a zero stands for.
      return [{ ...effect, garbled: garbled.filter(({ kind }) => kind !== 'zero-date') }];
    });
    return breakagesAmong(effects, runs);
  },
};

/** `paid / total` is `NaN` only if both are zero. So the numbers that feed one property are made zero at once. */
function* tryZeroesTogether(runs: Runs): Steps<void> {
  const tried = new Set<string>();
  for (const [path, sources] of wiresOf(runs)) {
    const zeroes = [...sources.values()].flatMap(
      ({ field }) =>
        runs.effectsOf(field).find(({ sort, thrown }) => sort === 'zero' && !thrown) ?? [],
    );
    const isDivisor = ({ differences }: Effect): boolean =>
      differences.some(
        (each) => each.path === path && String(each.after?.value).includes('Infinity'),
      );
    const blamed = zeroes.find(isDivisor) ?? zeroes.at(-1);
    const together = zeroes.filter(({ scenario }) => scenario === blamed?.scenario);
    const key = together.map(({ field }) => field.path).join();
    if (!blamed || together.length < 2 || tried.has(key)) continue;
    tried.add(key);
    const context = new Map(together.flatMap(({ edits }) => [...edits]));
    yield* runs.tryThoroughly(
      blamed.scenario,
      { field: blamed.field, sort: 'zero', edit: () => blamed.value },
      context,
    );
  }
}
