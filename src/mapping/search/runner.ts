import type { Mapper } from '../../arguments/mapper-call';
import { isCrash, mayBeCrash, watchTypeErrors } from '../../errors/crash';
import { Misuse } from '../../errors/misuse';
import { shorten } from '../../paths/print';
import { inspect, now } from '../../runtime/node';
import { type ResultSettings, capture } from '../result/capture';
import { isUnchanged } from '../result/unchanged';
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

/** Calls a mapper on changed copies of a source, and captures each result. */
export class Runner {
  calls = 0;
  /** The milliseconds that those calls have taken. */
  time = 0;

  constructor(
    private readonly mapper: Mapper,
    readonly sources: Sources,
    private readonly results: ResultSettings,
    private readonly compare: Comparer | undefined,
  ) {}

  *run(from: Start, more: readonly Change[] = [], isBlamed = false): Steps<Run> {
    // Called bare, or a method that has lost its object would get this one.
    const { mapper, sources, results } = this;
    const { source, result: like } = from;
    const changes = (from.changes ?? []).concat(more);
    const read: Field[] = [];
    const args = sources.argumentsOf(source, changes, read);
    const cause = isBlamed ? more[0] : undefined;
    const mayHang = isBlamed && (cause?.sort !== 'value' || typeof cause.field.sample === 'number');
    const start = now();
    let returned: unknown, error: unknown;
    let hasReturned = false;
    try {
      sources.standIns.isMapperRunning = true;
      returned = yield { make: () => mapper(...args), mayHang };
      hasReturned = true;
    } catch (thrown) {
      if (thrown instanceof Stuck || thrown instanceof Hang) throw withCause(thrown, cause);
      sources.standIns.noteThrow((error = thrown));
    } finally {
      sources.standIns.isMapperRunning = false;
    }
    this.calls++;
    this.time += now() - start;

    const byMapper = read.slice();
    // A rerun, or a run on top of a mix, nearly always gives the same result again.
    const isRepeat = more.length === 0 || changes.length > more.length;
    const isSame = isRepeat && hasReturned && !!like && isUnchanged(returned, like, results);
    const result = isSame ? like : hasReturned ? capture(returned, results, like) : undefined;
    const relations = read.filter(({ isUnread }) => isUnread);
    for (const each of relations) sources.relations.noteRead(each, byMapper.includes(each));
    if (relations.length > 0) throw new Outdated();
    return { source, changes, read, given: args[0], result, returned, error };
  }

  /** Makes a run for which the mapper may be blamed, and finds out more of what went wrong in it. */
  *runInFull(from: Start, more: readonly Change[] = []): Steps<Run> {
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

/** Blames a change for a call that did not return. Any other error stays as it is. */
export function withCause(error: unknown, change: Change | undefined): unknown {
  if (!change || !(error instanceof Hang)) return error;
  const value =
    change.sort === 'left out' ? change.sort : inspect(valueOf(change), { breakLength: Infinity });
  const cause = `${shorten(change.field.path.text) || 'the source'} is ${shorten(value)}`;
  const advice = 'Have it refuse that value, or list the field in skip';
  return new Misuse(`${error.message}, as it does not return where ${cause}. ${advice}`);
}
