import type { Mapper } from '../../arguments/mapper-call';
import { isCrash, mayBeCrash, watchTypeErrors } from '../../errors/crash';
import { Misuse } from '../../errors/misuse';
import { shorten } from '../../paths/print';
import { inspect, now } from '../../runtime/node';
import { type ResultSettings, TooLarge, capture } from '../result/capture';
import { type ResultNode, allNodes } from '../result/node';
import { isUnchanged } from '../result/unchanged';
import { amountOf } from '../source/alternatives';
import { type Change, valueOf } from '../source/change';
import type { Mismatch } from '../source/compare';
import type { Field } from '../source/field';
import type { Sources } from '../source/sources';
import { Hang } from './drive';
import { Stuck } from './fake-timers';
import type { Run, Start, Steps, Success } from './run';

/** Compares the argument, or the result, with an untouched copy of the source. */
export type Comparer = (run: Success, untouched: unknown) => Mismatch[];

/** The mapper has read a relation that the source had as one field, so the search must start anew. */
export class Outdated extends Error {}

/** A call's result, or its time, may be this many times that of the first. */
export const MOST_GROWTH = 100;
/** No result with fewer values, and no call that takes less time, is too large, however small the first was. */
const HARMLESS_VALUES = 20_000;
const HARMLESS_MS = 50;

/** What one call of the mapper came to. */
interface Outcome {
  readonly hasReturned: boolean;
  readonly returned?: unknown;
  readonly error?: unknown;
  readonly isSlow: boolean;
}

/** Calls a mapper on changed copies of a source, and captures each result. */
export class Runner {
  calls = 0;
  /** The milliseconds that those calls have taken. One that was stopped says nothing of the mapper's speed. */
  time = 0;
  private mostValues: number | undefined;
  private mostTime: number | undefined;

  constructor(
    private readonly mapper: Mapper,
    readonly sources: Sources,
    private readonly results: ResultSettings,
    private readonly compare: Comparer | undefined,
  ) {}

  /** Makes the run of `from` again, with more changes. */
  *run(from: Start, more: readonly Change[] = [], isBlamed = false): Steps<Run> {
    const { sources } = this;
    const { source, result: like } = from;
    const changes = (from.changes ?? []).concat(more);
    const read: Field[] = [];
    const args = sources.argumentsOf(source, changes, read);
    const outcome = yield* this.call(args, more, isBlamed ? more[0] : undefined);
    const { hasReturned, returned, error, isSlow } = outcome;

    const byMapper = read.slice();
    // A rerun, or a run on top of a mix, nearly always gives the same result again.
    const isRepeat = more.length === 0 || changes.length > more.length;
    const isSame = isRepeat && hasReturned && !!like && isUnchanged(returned, like, this.results);
    const result = isSame ? like : hasReturned ? this.capture(returned, like, isBlamed) : undefined;
    const relations = read.filter(({ isUnread }) => isUnread);
    for (const each of relations) sources.relations.noteRead(each, byMapper.includes(each));
    if (relations.length > 0) throw new Outdated();
    const isTooLarge = hasReturned && !result;
    return { source, changes, read, given: args[0], result, returned, error, isTooLarge, isSlow };
  }

  /** @param cause The change to name if the call does not return. */
  private *call(
    args: unknown[],
    more: readonly Change[],
    cause: Change | undefined,
  ): Steps<Outcome> {
    // Called bare, or a method that has lost its object would get this one.
    const { mapper } = this;
    const { standIns } = this.sources;
    const start = now();
    // While an async mapper waits, other tests run. So only the time until it first waits makes it slow.
    let busy = 0;
    let hasHung = false;
    const make = (): unknown => {
      const begin = now();
      const returned = mapper(...args);
      busy = now() - begin;
      return returned;
    };
    try {
      standIns.isMapperRunning = true;
      const returned = yield { make, mayHang: more.some(mayHang) };
      this.mostTime ??= Math.max(HARMLESS_MS, MOST_GROWTH * busy);
      return { hasReturned: true, returned, isSlow: busy > this.mostTime };
    } catch (error) {
      hasHung = error instanceof Hang;
      if (error instanceof Stuck || error instanceof Hang) throw withCause(error, cause);
      standIns.noteThrow(error);
      return { hasReturned: false, error, isSlow: false };
    } finally {
      standIns.isMapperRunning = false;
      this.calls++;
      if (!hasHung) this.time += now() - start;
    }
  }

  /** Gives nothing for a result that a guess has made too large. */
  private capture(
    returned: unknown,
    like: ResultNode | undefined,
    isBlamed: boolean,
  ): ResultNode | undefined {
    try {
      const result = capture(returned, this.results, like, isBlamed ? Infinity : this.mostValues);
      this.mostValues ??= Math.max(HARMLESS_VALUES, MOST_GROWTH * allNodes(result).length);
      return result;
    } catch (error) {
      if (error instanceof TooLarge) return undefined;
      throw error;
    }
  }

  /** Makes a run for which the mapper may be blamed, and finds out more of what went wrong in it. */
  *runAndInspect(from: Start, more: readonly Change[] = []): Steps<Run> {
    const run = yield* this.run(from, more, true);
    const { source, changes } = run;
    if (!this.compare || !(run.result ?? mayBeCrash(run.error))) return run;
    if (run.result) {
      const [untouched] = this.sources.argumentsOf(source, changes, []);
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
}

/** Another word in the place of a word has yet to make a mapper loop. */
const mayHang = ({ sort, field }: Change): boolean =>
  sort !== 'watch' && (sort !== 'value' || amountOf(field.sample) !== undefined);

/** Blames a change for a call that did not return. Any other error stays as it is. */
export function withCause(error: unknown, change: Change | undefined): unknown {
  if (!change || !(error instanceof Hang)) return error;
  const value =
    change.sort === 'left out' ? change.sort : inspect(valueOf(change), { breakLength: Infinity });
  const cause = `${shorten(change.field.path.text) || 'the source'} is ${shorten(value)}`;
  const advice = 'Have it refuse that value, or list the field in skip';
  return new Misuse(`${error.message}, as it does not return where ${cause}. ${advice}`);
}
