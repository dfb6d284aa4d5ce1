import type { Difference } from '../result/differences';
import type { ResultNode } from '../result/node';
import type { Change } from '../source/changes';
import type { Edits, Field, Source } from '../source/field';

/** The full source, or one that differs from it by a branch of a union, and its result. */
export interface Scenario {
  readonly source: Source;
  /** The fields that are tried in it: all, or those of the branch. */
  readonly fields: readonly Field[];
  readonly result: ResultNode;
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
  /** The values that the change turned into `NaN`, an invalid date or text such as "undefined". */
  readonly garbled: readonly ResultNode[];
  readonly thrown?: { readonly error: unknown } | undefined;
}

/** The mapper threw on the full source, so nothing can be learnt. */
export interface Crash {
  readonly error: unknown;
  readonly root: Field;
}
