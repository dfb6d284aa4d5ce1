// The records that the steps of the search pass to each other.
import type { ResultNode } from '../result/node';
import type { Change } from '../source/change';
import type { Mismatch } from '../source/compare';
import type { Field } from '../source/field';
import type { Source } from '../source/sources';

/** One call of the mapper, which is yet to be made. A time limit costs as much as ten calls, so an async mapper gets one only if it `mayHang`. */
export type Call = Readonly<{ make: () => unknown; mayHang: boolean }>;

/**
 * Work that runs a mapper. It is a generator so that one code path serves a sync and an async mapper,
 * and outlives a call that is stopped: it yields each call, and is resumed with the mapper's result.
 */
export type Steps<Result = void> = Generator<Call, Result, unknown>;

/** A call that has been made. Only one that was inspected has `mismatches` and `isCrash`. */
export type Run = Success | (Made & { result?: undefined; error: unknown; isCrash?: boolean });
export type Success = Made & { result: ResultNode; returned: unknown; mismatches?: Mismatch[] };

interface Made {
  readonly source: Source;
  readonly changes: readonly Change[];
  /** The first argument, as it is now, and the watched fields that were read. */
  readonly given: unknown;
  readonly read: readonly Field[];
  /** Its result, or its time, was a hundred times that of the first call. A result that is too large is not kept. */
  readonly isTooLarge: boolean;
  readonly isSlow: boolean;
}

/** The mapper threw on the full source, so nothing can be learnt. */
export type Crash = Readonly<{ error: unknown; root: Field }>;

/** What a run starts from: a bare source, or another run. */
export type Start = Pick<Run, 'source'> & Partial<Pick<Run, 'changes' | 'result'>>;

/** The run on the full source, or on one that differs from it by a branch of a union, and the fields that are its own. */
export type Scenario = Success & { readonly fields: readonly Field[] };
