import { isCrash, mayBeCrash, watchTypeErrors } from '../../errors/crash';
import type { Path } from '../../paths/path';
import { now } from '../../runtime/node';
import { type ResultSettings, capture } from '../result/capture';
import type { ResultNode } from '../result/node';
import type { Noise } from '../result/noise';
import type { Mismatch } from '../source/compare';
import { type Watch, watchOn } from '../source/copier';
import { type Edits, type Field, type Source, fieldsOf } from '../source/field';
import type { Sources } from '../source/sources';
import { Hang, type Steps } from './drive';
import { Stuck } from './fake-timers';

export type Mapper = (...args: unknown[]) => unknown;

/** What one call of the mapper returned, as it was then, or else what it threw. */
export type Outcome =
  | { readonly result: ResultNode; readonly mismatches: readonly Mismatch[] }
  | { readonly result?: undefined; readonly error: unknown };

/** One call of the mapper that has returned, with its first argument as that is now. */
export interface Returned {
  readonly given: unknown;
  readonly returned: unknown;
}

/** Compares the argument, or the result, with an untouched copy of the source. */
export type Comparer = (call: Returned, untouched: unknown, root: Field) => Mismatch[];

/** A run with which others are compared. */
export interface Baseline {
  readonly source: Source;
  readonly edits: Edits;
  readonly result: ResultNode;
  readonly noise: Noise;
}

interface RunOptions {
  /** Another result. Most of two results is the same, and those nodes are shared. */
  readonly like?: ResultNode | undefined;
  readonly watch?: Watch;
  readonly mayHang?: boolean;
}

/** The mapper has read a relation that the source had as one field, so the search must start anew. */
export class Outdated extends Error {}

const MOST_RERUNS = 20;

/** Calls a mapper on edited copies of a source, and captures each result. */
export class Runner {
  calls = 0;
  /** The milliseconds that those calls have taken. */
  time = 0;
  private readonly version: number;
  private readonly relationWatches = new WeakMap<Source, Watch[]>();
  private isComparing = false;

  constructor(
    private readonly mapper: Mapper,
    readonly sources: Sources,
    readonly results: ResultSettings,
    private readonly compare: Comparer | undefined,
  ) {
    this.version = sources.relations.version;
  }

  get isOutdated(): boolean {
    return this.version !== this.sources.relations.version;
  }

  *call(
    source: Source,
    edits: Edits,
    options: RunOptions = {},
  ): Steps<Returned | { error: unknown }> {
    if (this.isOutdated) throw new Outdated();
    const { watch, mayHang = false } = options;
    // Called bare, or a method that has lost its object would get this one.
    const { mapper, sources } = this;
    const watches = this.watchesOn(source);
    const args = sources.argumentsOf(
      source,
      edits,
      watch?.keys.size ? [...watches, watch] : watches,
    );
    let start = now();
    try {
      this.calls++;
      sources.standIns.isMapperRunning = true;
      return { given: args[0], returned: yield { make: () => mapper(...args), mayHang } };
    } catch (error) {
      // A call that was stopped says nothing of how slow the mapper is.
      if (error instanceof Hang) start = now();
      if (error instanceof Stuck || error instanceof Hang) throw error;
      sources.standIns.noteThrow(error);
      return { error };
    } finally {
      sources.standIns.isMapperRunning = false;
      this.time += now() - start;
    }
  }

  *run(source: Source, edits: Edits, options: RunOptions = {}): Steps<Outcome> {
    const call = yield* this.call(source, edits, options);
    if ('error' in call) return call;
    const result = capture(call.returned, this.results, options.like);
    if (!this.compare) return { result, mismatches: [] };

    const { root } = source;
    this.isComparing = true;
    const untouched = this.sources.copier.copy(root.values[0], root, edits, this.watchesOn(source));
    const mismatches = this.compare(call, untouched, root);
    this.isComparing = false;
    return { result, mismatches };
  }

  /** Repeats a run that threw, to see whether the mapper tripped or threw an error of its own. */
  *didCrash(source: Source, edits: Edits, error: unknown): Steps<boolean> {
    if (!mayBeCrash(error)) return false;
    const stopWatching = watchTypeErrors();
    try {
      const again = yield* this.call(source, edits);
      return isCrash('error' in again ? again.error : error);
    } finally {
      stopWatching();
    }
  }

  /**
   * Repeats a run, to learn which paths differ though the source does not.
   * @param paths Those of interest. One that is random for another source gets more runs, since a random boolean can repeat by chance.
   */
  *learnNoise(
    { source, edits, result, noise }: Baseline,
    paths: readonly Path[] = [],
  ): Steps<void> {
    let runs = 0;
    do {
      const again = yield* this.run(source, edits, { like: result });
      if (again.result) noise.note(result, again.result);
    } while (++runs < MOST_RERUNS && paths.some((path) => noise.isInDoubt(path)));
  }

  private watchesOn(source: Source): Watch[] {
    const known = this.relationWatches.get(source);
    if (known) return known;
    const { relations, standIns } = this.sources;
    const unread = fieldsOf(source).filter(({ isUnread }) => isUnread);
    const watch = watchOn(unread, (field) => {
      if (!this.isComparing) relations.noteRead(field, standIns.isMapperRunning);
    });
    const watches = unread.length > 0 ? [watch] : [];
    this.relationWatches.set(source, watches);
    return watches;
  }
}
