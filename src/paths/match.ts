import { ANY_DEPTH, EVERY, type Segment } from './parse';
import type { Key } from './trail';

/** What is left of one pattern once a path has matched its start. */
interface Rest {
  readonly id: number;
  readonly pattern: number;
  readonly segment: Segment | undefined;
  readonly next: Rest | undefined;
}

/**
 * Where a walk stands among its `except` patterns: a state of an automaton that is built as it is
 * used. A step is one map look-up however many patterns there are, and equal states are one object.
 */
export class Exceptions {
  readonly isExcepted: boolean;
  private readonly named = new Map<Key, Exceptions | undefined | null>();
  private other: Exceptions | undefined | null = null;

  private constructor(
    private readonly rests: readonly Rest[],
    private readonly states: Map<string, Exceptions>,
    /** The indices of the patterns that have excepted something, from any state. */
    readonly used: Set<number>,
  ) {
    this.isExcepted = rests.some(({ segment }) => segment === undefined);
    for (const { segment, pattern } of rests) {
      // A pattern that was on its way below an excepted value had no chance, and is not to blame.
      if (this.isExcepted && !isAnywhere(rests, pattern)) used.add(pattern);
      if (segment === undefined || typeof segment === 'symbol') continue;
      this.named.set(String(segment), null);
      if (String(Number(segment)) === String(segment)) this.named.set(Number(segment), null);
    }
  }

  static of(patterns: readonly (readonly Segment[])[]): Exceptions | undefined {
    let id = 0;
    const rests = patterns.flatMap((segments, pattern) => {
      let rest: Rest = { id: id++, pattern, segment: undefined, next: undefined };
      for (const segment of segments.toReversed()) {
        // `a.**` means what is below `a`, as `a.*` does, and not `a` itself.
        const isTrailing = segment === ANY_DEPTH && rest.segment === undefined;
        rest = { id: id++, pattern, segment: isTrailing ? EVERY : segment, next: rest };
      }
      return withZeroDepth(rest);
    });
    return rests.length > 0 ? new Exceptions(rests, new Map(), new Set()) : undefined;
  }

  /** The state at a child, or `undefined` where no pattern can match any more. */
  below(key: Key): Exceptions | undefined {
    if (!this.named.has(key)) {
      return this.other === null ? (this.other = this.advance(undefined)) : this.other;
    }
    let state = this.named.get(key);
    if (state === null) this.named.set(key, (state = this.advance(String(key))));
    return state;
  }

  private advance(name: string | undefined): Exceptions | undefined {
    const moved = this.rests.flatMap((rest) => {
      if (rest.segment === ANY_DEPTH) return withZeroDepth(rest);
      return rest.segment === EVERY || String(rest.segment) === name
        ? withZeroDepth(rest.next)
        : [];
    });
    if (moved.length === 0) return undefined;

    const rests = [...new Set(moved)].sort((a, b) => a.id - b.id);
    const signature = rests.map(({ id }) => id).join();
    const state = this.states.get(signature) ?? new Exceptions(rests, this.states, this.used);
    this.states.set(signature, state);
    return state;
  }
}

/** `**` may stand for no level, so what follows it is in play at once. */
function withZeroDepth(rest: Rest | undefined): Rest[] {
  if (!rest) return [];
  return rest.segment === ANY_DEPTH ? [rest, ...withZeroDepth(rest.next)] : [rest];
}

/** Whether a pattern is in play only because its `**` is in play everywhere. */
function isAnywhere(rests: readonly Rest[], pattern: number): boolean {
  const own = rests.filter((rest) => rest.pattern === pattern).map(({ segment }) => segment);
  return own.includes(ANY_DEPTH) && !own.includes(undefined);
}
