import { sweepingContexts, tryInContexts, turningContexts } from './contexts';
import { type Field, allFields } from './fields';
import { neverSet, unusedFields } from './findings';
import { type Lab, NO_EDITS, type Steps } from './lab';
import { type Crash, type Scenario, Trials } from './trials';
import { crossingsOf, isWithin } from './wiring';

export interface Subject {
  readonly lab: Lab;
  readonly source: unknown;
  /** Whether the user gave a value, which is then taken as it is. */
  readonly isGiven: (value: unknown) => boolean;
  readonly mapperText: string;
}

/** Changes each field once, then works harder only on what would otherwise be a finding. */
export function* study({ lab, source, isGiven, mapperText }: Subject): Steps<Trials | Crash> {
  const specimen = lab.specimenOf(source);
  const given = allFields(specimen.root)
    .flatMap(({ values }) => values)
    .filter(isGiven);
  const trials = new Trials(lab, new Set(given));
  const first = yield* trials.explore(specimen);
  if ('error' in first) return first;

  for (const scenario of trials.scenarios) yield* clearDoubts(trials, scenario, mapperText);
  yield* clearCrossings(trials);
  return trials;
}

function* clearDoubts(trials: Trials, scenario: Scenario, mapperText: string): Steps<void> {
  const { specimen, fields, result } = scenario;
  const unused = (): Field[] => unusedFields(trials, fields);
  const isAllSet = (): boolean => neverSet(trials).length === 0;
  if (isAllSet() && unused().length === 0) return;

  for (const field of unused()) {
    yield* trials.persist(
      scenario,
      field,
      () => trials.hasEffect(field.path),
      !field.drops?.isExcepted,
    );
  }
  const stillUnused = new Set(unused());
  for (const field of isAllSet() ? [] : fields.filter((each) => !stillUnused.has(each))) {
    yield* trials.persist(scenario, field, isAllSet, false);
  }
  yield* trials.lab.calibrate(specimen, NO_EDITS, result);

  const sweeping = sweepingContexts(scenario, trials, mapperText);
  yield* tryInContexts(
    trials,
    scenario,
    [...turningContexts(scenario, trials), ...sweeping],
    unused(),
  );
  const later = trials.laterMembersOf(fields);
  const doubtful = unused().filter(({ drops }) => !drops?.isExcepted);
  yield* tryInContexts(trials, scenario, later, doubtful);
  for (const context of [...sweeping, ...later]) {
    if (!isAllSet()) yield* trials.resultIn(scenario, context);
  }
}

/** A twin may count only when the field that stands in for it is gone, as in `nickname ?? name`. */
function* clearCrossings(trials: Trials): Steps<void> {
  for (const { path, source, twin, effect } of crossingsOf(trials)) {
    const { scenario } = effect;
    for (const field of [twin, source]) yield* trials.persist(scenario, field, () => false, false);
    const contexts = (trials.effects.get(source.path) ?? []).filter(
      (each) => each.scenario === scenario && each.sort !== 'branch',
    );
    const leaves = allFields(twin).filter(({ children }) => children.size === 0);
    const counts = (difference: { path: string }): boolean => isWithin(difference.path, path);
    yield* tryInContexts(
      trials,
      scenario,
      contexts.map(({ edits }) => edits),
      leaves,
      counts,
    );
  }
}
