import type { Kind } from '../../types/options';
import { ANY_DEPTH, EVERY, type Segment } from './parse';
import type { Key } from './trail';

/** A path from `except`, or from `allow` with the kinds that it allows. */
export interface Pattern {
  readonly text: string;
  readonly segments: readonly Segment[];
  readonly allows?: readonly Kind[];
}

/** What is left of one pattern once a path has matched its start. */
interface Rest {
  readonly id: number;
  readonly pattern: Pattern;
  readonly segment: Segment | undefined;
  readonly next: Rest | undefined;
}

/**
 * Where a walk stands among its patterns: a state of an automaton that is built as it is used.
 * A step is one map look-up however many patterns there are, and equal states are one object.
 */
export class Patterns {
  /** The patterns that end at this place. */
  readonly matched: readonly Pattern[];
  readonly isExcepted: boolean;
  /** The kinds that count as set at this place, and not below it. */
  readonly allowed: readonly Kind[];
  private readonly named = new Map<Key, Patterns | undefined | null>();
  private other: Patterns | undefined | null = null;

  private constructor(
    private readonly rests: readonly Rest[],
    private readonly states: Map<string, Patterns>,
    /** The patterns that have not matched anything yet, from any state. */
    readonly unused: Set<Pattern>,
  ) {
    const matched = rests.flatMap(({ segment, pattern }) => (segment === undefined ? pattern : []));
    this.matched = matched;
    this.isExcepted = matched.some(({ allows }) => !allows);
    this.allowed = matched.flatMap(({ allows = [] }) => allows);
    for (const { segment, pattern } of rests) {
      // A pattern that was on its way below an excepted value had no chance, and is not to blame.
      if (segment === undefined || (this.isExcepted && !isAnywhere(rests, pattern))) {
        unused.delete(pattern);
      }
      if (segment === undefined || typeof segment === 'symbol') continue;
      this.named.set(String(segment), null);
      if (String(Number(segment)) === String(segment)) this.named.set(Number(segment), null);
    }
  }

  static of(patterns: readonly Pattern[]): Patterns | undefined {
    if (patterns.length === 0) return undefined;
    let id = 0;
    const rests = patterns.flatMap((pattern) => {
      let rest: Rest = { id: id++, pattern, segment: undefined, next: undefined };
      // `a.**` means all that is below `a`, and not `a` itself.
      const { segments } = pattern;
      const isOpen = segments.at(-1) === ANY_DEPTH;
      for (const segment of (isOpen ? [...segments, EVERY] : segments).toReversed() as Segment[]) {
        rest = { id: id++, pattern, segment, next: rest };
      }
      return withZeroDepth(rest);
    });
    return new Patterns(rests, new Map(), new Set(patterns));
  }

  /** Whether a pattern without `**` goes on below this place. */
  get leadsOn(): boolean {
    return this.rests.some(
      ({ segment, pattern }) => segment !== undefined && !pattern.segments.includes(ANY_DEPTH),
    );
  }

  /** Whether some pattern has this very key next, and not a wildcard. */
  names(key: Key): boolean {
    return this.named.has(key);
  }

  /** A pattern that needs a name right here, which no element of a list can have. */
  get wantsName(): Pattern | undefined {
    const isName = (segment: Rest['segment']): boolean =>
      typeof segment === 'string' && !/^\d+$/.test(segment);
    const followsAnyDepth = (rest: Rest): boolean =>
      this.rests.some(({ segment, next }) => segment === ANY_DEPTH && next === rest);
    return this.rests.find((rest) => isName(rest.segment) && !followsAnyDepth(rest))?.pattern;
  }

  /** The state at a child, or `undefined` where no pattern can match any more. */
  below(key: Key): Patterns | undefined {
    if (!this.named.has(key)) {
      return this.other === null ? (this.other = this.advance(undefined)) : this.other;
    }
    let state = this.named.get(key);
    if (state === null) this.named.set(key, (state = this.advance(String(key))));
    return state;
  }

  private advance(name: string | undefined): Patterns | undefined {
    const moved = this.rests.flatMap((rest) => {
      if (rest.segment === undefined) return [];
      if (rest.segment === ANY_DEPTH) return withZeroDepth(rest);
      return rest.segment === EVERY || String(rest.segment) === name
        ? withZeroDepth(rest.next)
        : [];
    });
    if (moved.length === 0) return undefined;

    const rests = [...new Set(moved)].sort((a, b) => a.id - b.id);
    const signature = rests.map(({ id }) => id).join();
    const state = this.states.get(signature) ?? new Patterns(rests, this.states, this.unused);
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
function isAnywhere(rests: readonly Rest[], pattern: Pattern): boolean {
  return rests.some((rest) => rest.pattern === pattern && rest.segment === ANY_DEPTH);
}

/** The state at a child. Below a path that is matched, all stays matched. */
export function below(
  patterns: Patterns | undefined,
  key: Key | typeof EVERY,
): Patterns | undefined {
  return patterns?.isExcepted ? patterns : patterns?.below(key === EVERY ? 0 : key);
}
