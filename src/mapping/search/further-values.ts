import type { Path } from '../../paths/path';
import type { Doubts } from '../doubts';
import type { Evidence } from '../evidence';
import { memberChangesTo } from '../source/allowed';
import { holdsTime } from '../source/alternatives';
import { type Change, valueOf } from '../source/change';
import { isConstant, isNear } from '../source/clues/about';
import { calendarTimesFor, isAboutCalendar } from '../source/clues/times';
import type { Field } from '../source/field';
import { timeGuessesAt } from '../source/guesses';
import { valueChangesTo } from '../source/value-changes';
import type { Scenario, Steps } from './run';
import type { Search } from './search';

/** Tries the other values of a field that seems unused, and of all fields while a property is unset. */
export function* tryFurtherValues(search: Search, evidence: Evidence, doubts: Doubts): Steps {
  const suspects = new Set(doubts.suspects.filter(({ children }) => children.size === 0));
  const shown = new Set<Path>();
  const hasUnset = (): boolean => doubts.unset.some((path) => evidence.unset.has(path));

  for (const scenario of search.log.scenarios) {
    for (const field of scenario.fields.filter((each) => suspects.has(each) && !each.isUnread)) {
      const tried = new Set(evidence.effectsOf(field).map(({ value }) => value));
      const members = memberChangesTo(field).filter((change) => !tried.has(valueOf(change)));
      for (const change of [...furtherValuesOf(field, search, evidence), ...members]) {
        if (shown.has(field.path)) break;
        if (yield* search.trySuspect(scenario, change)) shown.add(field.path);
      }
    }
    const others = scenario.fields.filter((each) => !suspects.has(each));
    yield* tryFurtherValuesOf(others, search, scenario, evidence, hasUnset);
  }
}

/** Gives each field its further values, one at a time, for as long as they are wanted. */
export function* tryFurtherValuesOf(
  fields: readonly Field[],
  search: Search,
  scenario: Scenario,
  evidence: Evidence,
  areWanted = (): boolean => true,
): Steps {
  for (const field of fields) {
    if (!areWanted()) return;
    for (const change of furtherValuesOf(field, search, evidence)) {
      if (areWanted()) yield* search.tryChange(scenario, change);
    }
  }
}

/** The values that were not among a field's first changes. */
function furtherValuesOf(field: Field, { reach }: Search, { reachesResult }: Evidence): Change[] {
  const all = [...valueChangesTo(field, !reachesResult(field))];
  return all.slice(field.form === 'single' ? 1 : 0).filter((change) => reach.allows(change));
}

/**
 * Whether a date's first change crosses `getHours() < 12` depends on the time zone. So the hours and
 * days that the code names are tried even where nothing is in doubt.
 */
export function* tryNamedDays(search: Search): Steps {
  for (const scenario of search.log.scenarios) {
    const times = scenario.fields.filter(({ sample }) => holdsTime(sample));
    const constants =
      times.length > 0
        ? search.runner.sources.clues().filter(isConstant).filter(isAboutCalendar)
        : [];
    for (const field of constants.length > 0 ? times : []) {
      const named = calendarTimesFor(constants.filter((each) => isNear(each, field)));
      for (const change of timeGuessesAt(field, 'derived', named)) {
        if (search.reach.allows(change)) yield* search.tryChange(scenario, change);
      }
    }
  }
}
