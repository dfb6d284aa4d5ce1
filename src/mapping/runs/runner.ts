import { isThenable } from '../../runtime/eventually';
import { type ResultSettings, capture } from '../result/capture';
import { type Difference, differencesOf } from '../result/differences';
import type { ResultNode } from '../result/node';
import { Noise } from '../result/noise';
import type { Edits, Source } from '../source/field';
import { type SourceSettings, layOut } from '../source/layout';
import { Stuck, unlessStuck } from './fake-timers';
import type { Steps } from './steps';

export type Mapper = (source: unknown) => unknown;

/** What one call of the mapper returned, or else what it threw. */
export type Outcome =
  { readonly result: ResultNode } | { readonly result?: undefined; readonly error: unknown };

/** Calls a mapper on edited copies of a source, and captures each result. */
export class MapperRunner {
  readonly noise = new Noise();
  calls = 0;
  /** The first result for each source, with which later ones share the nodes that are equal. */
  private readonly firstResults = new WeakMap<Source, ResultNode>();

  constructor(
    readonly mapper: Mapper,
    readonly sources: SourceSettings,
    readonly results: ResultSettings,
  ) {}

  /** A new source, in which these edits are made for good. */
  derive(source: Source, edits: Edits): Source {
    return layOut(this.sources.copier.copy(source, edits), this.sources);
  }

  *run(source: Source, edits: Edits): Steps<Outcome> {
    const copy = this.sources.copier.copy(source, edits);
    // Called bare, or a method that has lost its object would get this one.
    const { mapper } = this;
    let returned: unknown;
    try {
      this.calls++;
      returned = mapper(copy);
      if (isThenable(returned)) returned = yield unlessStuck(returned);
    } catch (error) {
      if (error instanceof Stuck) throw error;
      return { error };
    }
    const first = this.firstResults.get(source);
    const result = capture(returned, this.results, first);
    if (!first) this.firstResults.set(source, result);
    return { result };
  }

  /** Repeats a run, to learn which paths differ though the source does not. */
  *learnNoise(source: Source, edits: Edits, earlier: ResultNode): Steps<void> {
    const { result } = yield* this.run(source, edits);
    if (result) this.noise.note(earlier, result);
  }

  /** The differences that noise does not explain. */
  evidenceIn(before: ResultNode, after: ResultNode): Difference[] {
    return differencesOf(before, after).filter((each) => this.noise.isEvidence(each));
  }
}
