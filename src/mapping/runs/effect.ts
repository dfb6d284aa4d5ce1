import { type Difference, differencesOf, newlyGarbledIn } from '../result/differences';
import type { ResultNode } from '../result/node';
import type { Noise } from '../result/noise';
import type { Change } from '../source/changes';
import type { Mismatch } from '../source/compare';
import { type Edits, type Field, sampleOf } from '../source/field';
import type { Attempt, Baseline } from './runner';

/** The full source, or one that differs from it by a branch of a union, and its result. */
export interface Scenario extends Baseline {
  /** The fields that are tried in it: all, or those of the branch. */
  readonly fields: readonly Field[];
  readonly mismatches: readonly Mismatch[];
}

/** What one change to one field did. */
export interface Effect {
  readonly scenario: Scenario;
  readonly field: Field;
  readonly sort: Change['sort'] | 'branch';
  /** The field's new value, in the first element that has it. */
  readonly value: unknown;
  readonly edits: Edits;
  /** Noise is still in them, since more of it may come to light later. `evidenceOf` takes it out. */
  readonly differences: readonly Difference[];
  /** That of the runs which were compared. */
  readonly noises: readonly Noise[];
  /** The values that the change turned into `NaN`, an invalid date or text such as "undefined". */
  readonly garbled: readonly ResultNode[];
  /** What the runner's inspector has found, if it has one. */
  readonly mismatches?: readonly Mismatch[] | undefined;
  /** The whole result. Only a thorough check keeps it. */
  result?: ResultNode | undefined;
  readonly thrown?: { readonly error: unknown } | undefined;
}

/** @param before The result without the change. */
export function effectOf(
  scenario: Scenario,
  { field, sort, edit }: Change,
  { edits, outcome }: Attempt,
  before: ResultNode,
): Effect {
  const differences = outcome.result ? differencesOf(before, outcome.result) : [];
  return {
    scenario,
    field,
    sort,
    value: edit(sampleOf(field), 0),
    edits,
    differences,
    noises: [scenario.noise],
    garbled: differences.flatMap(newlyGarbledIn),
    result: outcome.result,
    mismatches: outcome.result && outcome.mismatches,
    thrown: outcome.result ? undefined : outcome,
  };
}

/** The mapper threw on the full source, so nothing can be learnt. */
export interface Crash {
  readonly error: unknown;
  readonly root: Field;
}
