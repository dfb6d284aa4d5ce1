import { isThenable } from '../../runtime/eventually';
import { type ResultSettings, capture } from '../result/capture';
import type { ResultNode } from '../result/node';
import type { Noise } from '../result/noise';
import type { Mismatch } from '../source/compare';
import type { Edits, Field, Source } from '../source/field';
import { type SourceSettings, layOut } from '../source/layout';
import { Stuck, unlessStuck } from './fake-timers';
import type { Steps } from './steps';

export type Mapper = (source: unknown) => unknown;

/** What one call of the mapper returned, or else what it threw. */
export type Outcome =
  | { readonly result: ResultNode; readonly mismatches: readonly Mismatch[] }
  | { readonly result?: undefined; readonly error: unknown };

/** A run, with the edits that were made for it. */
export interface Attempt {
  readonly edits: Edits;
  readonly outcome: Outcome;
}

/** One call of the mapper that has returned. */
export interface FinishedCall {
  readonly root: Field;
  /** The argument as it is now, and an equal one that the mapper has not had. */
  readonly given: unknown;
  readonly untouched: unknown;
  readonly returned: unknown;
}

/** Holds a call against its source. */
export type Inspector = (call: FinishedCall) => Mismatch[];

/** A run with which others are compared. */
export interface Baseline {
  readonly source: Source;
  readonly edits: Edits;
  readonly result: ResultNode;
  readonly noise: Noise;
}

const MOST_RERUNS = 20;

/** Calls a mapper on edited copies of a source, and captures each result. */
export class MapperRunner {
  calls = 0;
  /** The first result for each source, with which later ones share the nodes that are equal. */
  private readonly firstResults = new WeakMap<Source, ResultNode>();

  constructor(
    readonly mapper: Mapper,
    readonly sources: SourceSettings,
    readonly results: ResultSettings,
    private readonly inspect: Inspector | undefined,
  ) {}

  /** A new source, in which these edits are made for good. */
  derive(source: Source, edits: Edits): Source {
    return layOut(this.sources.copier.copy(source, edits), this.sources);
  }

  *run(source: Source, edits: Edits): Steps<Outcome> {
    const copy = this.sources.copier.copy(source, edits);
    // Called bare, or a method that has lost its object would get this one.
    const { mapper } = this;
    const { standIns } = this.sources;
    let returned: unknown;
    try {
      this.calls++;
      standIns.isMapperRunning = true;
      returned = mapper(copy);
      if (isThenable(returned)) returned = yield unlessStuck(returned);
    } catch (error) {
      if (error instanceof Stuck) throw error;
      standIns.noteThrow(error);
      return { error };
    } finally {
      standIns.isMapperRunning = false;
    }
    const first = this.firstResults.get(source);
    const result = capture(returned, this.results, first);
    if (!first) this.firstResults.set(source, result);
    const mismatches = this.inspect?.({
      root: source.root,
      given: copy,
      untouched: this.sources.copier.copy(source, edits),
      returned,
    });
    return { result, mismatches: mismatches ?? [] };
  }

  /**
   * Repeats a run, to learn which paths differ though the source does not.
   * @param paths Those of interest. One that is random for another source gets more runs, since a random boolean can repeat by chance.
   */
  *learnNoise(
    { source, edits, result, noise }: Baseline,
    paths: readonly string[] = [],
  ): Steps<void> {
    let runs = 0;
    do {
      const again = yield* this.run(source, edits);
      if (again.result) noise.note(result, again.result);
    } while (++runs < MOST_RERUNS && paths.some((path) => noise.isInDoubt(path)));
  }
}
