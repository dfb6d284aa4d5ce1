import { isCrash, mayBeCrash, watchTypeErrors } from '../../errors/crash';
import { Misuse } from '../../errors/misuse';
import type { Path } from '../../paths/path';
import { shorten } from '../../paths/print';
import { inspect, now } from '../../runtime/node';
import { type ResultSettings, capture } from '../result/capture';
import type { ResultNode } from '../result/node';
import { Noise } from '../result/noise';
import { type Change, valueOf } from '../source/change';
import type { Mismatch } from '../source/compare';
import type { Field } from '../source/field';
import type { Source, Sources } from '../source/sources';
import { Hang, type Steps } from './drive';
import { Stuck } from './fake-timers';

export type Mapper = (...args: unknown[]) => unknown;

/** What a run starts from: a source and changes to it. Any run is the start of others. */
export interface Start {
  readonly source: Source;
  readonly changes?: readonly Change[];
  readonly result?: ResultNode | undefined;
}

/** One call of the mapper. Only a run that is made in full has `mismatches` and `isCrash`. */
export type Run = Success | (Call & { result?: undefined; error: unknown; isCrash?: boolean });
export type Success = Call & { result: ResultNode; returned: unknown; mismatches?: Mismatch[] };

interface Call extends Start {
  readonly changes: readonly Change[];
  /** The first argument, as it is now, and the watched fields that were read. */
  readonly given: unknown;
  readonly read: readonly Field[];
}

/** Compares the argument, or the result, with an untouched copy of the source. */
export type Comparer = (run: Success, untouched: unknown) => Mismatch[];

/** The mapper has read a relation that the source had as one field, so the search must start anew. */
export class Outdated extends Error {}

const MOST_RERUNS = 20;

/** Calls a mapper on changed copies of a source, and captures each result. */
export class Runner {
  readonly noise = new Noise();
  calls = 0;
  /** The milliseconds that those calls have taken. */
  time = 0;

  constructor(
    private readonly mapper: Mapper,
    readonly sources: Sources,
    private readonly results: ResultSettings,
    private readonly compare: Comparer | undefined,
  ) {}

  *run(from: Start, more: readonly Change[] = [], mayHang = false): Steps<Run> {
    // Called bare, or a method that has lost its object would get this one.
    const { mapper, sources } = this;
    const { source } = from;
    const [changes, read] = [(from.changes ?? []).concat(more), [] as Field[]];
    const args = sources.argumentsOf(source, source.watches.concat(changes), read);
    const start = now();
    let outcome: { returned: unknown } | { error: unknown };
    try {
      sources.standIns.isMapperRunning = true;
      outcome = { returned: yield { make: () => mapper(...args), mayHang } };
    } catch (error) {
      if (error instanceof Stuck || error instanceof Hang) throw error;
      sources.standIns.noteThrow(error);
      outcome = { error };
    } finally {
      sources.standIns.isMapperRunning = false;
    }
    this.calls++;
    this.time += now() - start;

    const byMapper = read.length;
    const result =
      'returned' in outcome ? capture(outcome.returned, this.results, from.result) : undefined;
    read.forEach((field, at) => field.isUnread && sources.relations.noteRead(field, at < byMapper));
    if (read.some(({ isUnread }) => isUnread)) throw new Outdated();
    return { source, changes, read, given: args[0], result, ...outcome } as Run;
  }

  /** Makes a run for which the mapper may be blamed, and finds out more of what went wrong in it. */
  *runInFull(from: Start, more: readonly Change[] = []): Steps<Run> {
    const [change] = more;
    const mayHang = change?.sort !== 'value' || typeof change.field.sample === 'number';
    const run = yield* naming(change, this.run(from, more, mayHang));
    const { source, changes } = run;
    if (!this.compare || !(run.result ?? mayBeCrash(run.error))) return run;
    if (run.result) {
      const [untouched] = this.sources.argumentsOf(source, source.watches.concat(changes));
      return { ...run, mismatches: this.compare(run, untouched) };
    }
    // The run is repeated, to see whether the mapper tripped or threw an error of its own.
    const stopWatching = watchTypeErrors();
    try {
      const again = yield* this.run(run);
      return { ...run, isCrash: isCrash(again.result ? run.error : again.error) };
    } finally {
      stopWatching();
    }
  }

  /**
   * Repeats a run, to learn which paths differ though the source does not.
   * @param paths Those of interest. One that is random for another source gets more runs, since a random boolean can repeat by chance.
   */
  *learnNoise(run: Success, paths: readonly Path[] = []): Steps<void> {
    for (let runs = 0; runs < MOST_RERUNS; runs++) {
      const { result } = yield* this.run(run);
      if (result) this.noise.note(run.result, result);
      if (!paths.some((path) => this.noise.isInDoubt(path, run.result))) return;
    }
  }
}

/** Blames a change for a call that does not return during these steps. */
export function* naming<Result>(change: Change | undefined, steps: Steps<Result>): Steps<Result> {
  try {
    return yield* steps;
  } catch (error) {
    if (!change || !(error instanceof Hang)) throw error;
    const value = inspect(valueOf(change), { breakLength: Infinity });
    const cause = `${shorten(change.field.path.text) || 'the source'} is ${change.sort === 'left out' ? change.sort : shorten(value)}`;
    const advice = 'Have it refuse that value, or list the field in skip';
    throw new Misuse(`${error.message}, as it does not return where ${cause}. ${advice}`);
  }
}
