import type { Evidence } from '../evidence';
import { memberChangesTo } from '../source/allowed';
import { type Change, valueOf } from '../source/change';
import type { Field } from '../source/field';
import { valueChangesTo } from '../source/value-changes';
import type { Steps } from './run';
import type { Doubts, Search } from './search';

/** Tries the other values of a field that seems unused, and of all fields while a property is unset. */
export function* tryFurtherValues(search: Search, evidence: Evidence, doubts: Doubts): Steps {
  const suspects = new Set(doubts.suspects.filter(({ children }) => children.size === 0));
  const shown = new Set<Field['path']>();
  const hasUnset = (): boolean => doubts.unset.some((path) => evidence.unset.has(path));

  for (const scenario of search.log.scenarios) {
    for (const field of scenario.fields.filter((each) => suspects.has(each) && !each.isUnread)) {
      const tried = new Set(evidence.effectsOf(field).map(({ value }) => value));
      const members = memberChangesTo(field).filter((change) => !tried.has(valueOf(change)));
      for (const change of [...furtherValuesOf(field, evidence), ...members]) {
        if (shown.has(field.path)) break;
        if (yield* search.tryChange(scenario, change, true)) shown.add(field.path);
      }
    }
    for (const field of scenario.fields.filter((each) => !suspects.has(each))) {
      const changes = hasUnset() ? furtherValuesOf(field, evidence) : [];
      for (const change of changes) if (hasUnset()) yield* search.tryChange(scenario, change);
    }
  }
}

/** The values that were not among a field's first changes. */
export function furtherValuesOf(field: Field, { reachesResult }: Evidence): Change[] {
  return [...valueChangesTo(field, !reachesResult(field))].slice(field.form === 'single' ? 1 : 0);
}
