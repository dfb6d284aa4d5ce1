import { suspectsIn } from '../checks/dropped';
import { neverSet } from '../checks/never-set';
import type { Evidence } from '../evidence';
import type { Change } from '../source/changes';
import type { Field } from '../source/field';
import type { Steps } from './drive';
import { type Scenario, withoutNoise } from './log';
import { type Search, tryChange } from './search';

/** Tries the other values of a field that seems unused, and of all fields while a property is unset. */
export function* tryFurtherValues(search: Search, evidence: Evidence): Steps<void> {
  const suspects = new Set(suspectsIn(evidence).filter(({ children }) => children.size === 0));
  const shown = new Set<Field['path']>();
  const unset = neverSet(evidence);
  const hasUnset = (): boolean => unset.some(({ path }) => search.log.history.unset.has(path));

  for (const scenario of search.log.scenarios) {
    for (const field of scenario.fields.filter((each) => suspects.has(each))) {
      for (const change of untriedChangesTo(field, scenario, search, evidence)) {
        if (shown.has(field.path)) break;
        const effect = yield* tryChange(search, scenario, change, true);
        if (withoutNoise(effect, [scenario.noise]).differences.length > 0) shown.add(field.path);
      }
    }
    for (const field of scenario.fields.filter((each) => !suspects.has(each))) {
      for (const change of hasUnset() ? untriedChangesTo(field, scenario, search, evidence) : []) {
        if (change.sort === 'value' && hasUnset()) yield* tryChange(search, scenario, change);
      }
    }
  }
}

/** The values and members that were not among a field's first changes. */
export function untriedChangesTo(
  field: Field,
  { source }: Scenario,
  { candidatesIn }: Search,
  { effectsOf, reachesResult }: Evidence,
): Change[] {
  const tried = new Set(effectsOf(field).map(({ value }) => value));
  const all = candidatesIn(source).of(field, !reachesResult(field));
  return [
    ...all.filter(({ sort }) => sort === 'value').slice(field.form === 'single' ? 1 : 0),
    ...all.filter(({ sort, edit }) => sort === 'member' && !tried.has(edit(field.sample, 0))),
  ];
}
