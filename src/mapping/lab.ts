import { Misuse } from '../errors/misuse';
import { type Eventual, isThenable } from '../runtime/eventually';
import { clearTimeout, setTimeout } from '../runtime/node';
import type { Edits } from './copy';
import { type Difference, Noise, differencesOf } from './differences';
import { type Field, type Survey, fieldsOf } from './fields';
import { type Node, type Outcome, isExcused } from './outcome';
import { type ResultTerms, transcribe } from './transcribe';

/** Steps that wait, by yielding its promise, only if the mapper is async. */
export type Steps<Result> = Generator<PromiseLike<unknown>, Result, unknown>;

export function drive<Result>(steps: Steps<Result>, step = steps.next()): Eventual<Result> {
  if (step.done) return step.value;
  return Promise.resolve(step.value).then(
    (value) => drive(steps, steps.next(value)),
    (error: unknown) => drive(steps, steps.throw(error)),
  );
}

/** A source, and its fields. */
export interface Specimen {
  readonly source: unknown;
  readonly root: Field;
}

export const NO_EDITS: Edits = new Map();

/** Runs a mapper on copies of its source, and keeps account of what the results have held. */
export class Lab {
  readonly noise = new Noise();
  /** The first value that was seen at each path of the result, and those that no run has set. */
  readonly seen = new Map<string, Node>();
  readonly unset = new Map<string, Node>();
  readonly undeclared = new Map<string, Node>();
  private readonly everSet = new Set<string>();
  private readonly recorded = new WeakSet<Node>();
  /** The first result of each specimen, with which later ones share what they can. */
  private readonly firsts = new WeakMap<Field, Node>();

  constructor(
    private readonly mapper: (source: unknown) => unknown,
    readonly survey: Survey,
    readonly terms: ResultTerms,
  ) {}

  specimenOf(source: unknown): Specimen {
    return { source, root: fieldsOf(source, this.survey) };
  }

  /** A new specimen, in which these edits are made for good. */
  derive({ source, root }: Specimen, edits: Edits): Specimen {
    return this.specimenOf(this.survey.copier.copy(source, root, edits));
  }

  *run({ source, root }: Specimen, edits: Edits): Steps<Outcome> {
    const copy = this.survey.copier.copy(source, root, edits);
    let result: unknown;
    try {
      // Called bare, or a method that has lost its object would get this one.
      const { mapper } = this;
      result = mapper(copy);
      if (isThenable(result)) result = yield unlessStuck(result);
    } catch (error) {
      if (error instanceof Stuck) throw error;
      return { error };
    }
    const like = this.firsts.get(root);
    const node = transcribe(result, this.terms, like);
    this.firsts.set(root, like ?? node);
    return { root: node };
  }

  /** @param isSound Whether the source was one that the mapper's type allows. */
  record(node: Node | undefined, isSound = true): void {
    const { seen, unset, undeclared, everSet, recorded } = this;
    if (!node || recorded.has(node)) return;
    const { path, kind, standing, value, patterns, children } = node;
    if (!kind || isExcused(node, kind, this.terms)) {
      everSet.add(path);
      unset.delete(path);
    }
    if (isSound) {
      recorded.add(node);
      if (!everSet.has(path) && !unset.has(path)) unset.set(path, node);
      if (!seen.has(path) || (children && !seen.get(path)?.children)) seen.set(path, node);
      const isLeak = standing === 'undeclared' && value !== undefined && !patterns?.isExcepted;
      if (isLeak && !undeclared.has(path)) undeclared.set(path, node);
    }
    for (const child of children?.values() ?? []) this.record(child, isSound);
  }

  /** Runs the same source again, to learn what differs by itself. */
  *calibrate(specimen: Specimen, edits: Edits, earlier: Node): Steps<void> {
    const { root } = yield* this.run(specimen, edits);
    if (root) this.noise.note(earlier, root);
  }

  evidenceIn(before: Node, after: Node): Difference[] {
    return differencesOf(before, after).filter((each) => this.noise.isEvidence(each));
  }
}

class Stuck extends Misuse {}

const PATIENCE_MS = 1000;

/** A mapper that waits for a fake timer would otherwise hang until the test's time is up. */
function unlessStuck(promise: PromiseLike<unknown>): PromiseLike<unknown> {
  const { clock } = globalThis.setTimeout as { clock?: { countTimers(): number } };
  if (!clock) return promise;
  let timer: NodeJS.Timeout;
  const alarm = new Promise((_, reject) => {
    const advice = 'Use real timers, or fake ones that advance by themselves';
    timer = setTimeout(() => {
      if (clock.countTimers() > 0) {
        reject(new Stuck(`the mapper seems to wait for a fake timer. ${advice}`));
      }
    }, PATIENCE_MS);
  });
  return Promise.race([promise, alarm]).finally(() => {
    clearTimeout(timer);
  });
}
