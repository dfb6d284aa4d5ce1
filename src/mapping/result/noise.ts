import { attempt } from '../../errors/attempt';
import type { Path } from '../../paths/path';
import { now } from '../../runtime/node';
import { type Difference, differencesOf } from './differences';
import { amountOf } from './fingerprint';
import { type ResultNode, allNodes } from './node';

/** A clock's tick, in milliseconds or in seconds, is less than this. Any change to a field is more. */
const TICK = 1000;

/**
 * The paths that differ between two runs on one source, such as a fresh id or the time. Each source has
 * its own: in `id || randomUUID()`, the id is noise only where it is blank.
 */
export class Noise {
  private readonly random = new Set<Path>();

  /** @param shared What the sources of one check know together. */
  constructor(
    private readonly shared = {
      start: now(),
      /** How far each path that moves like a clock has moved. A clock may not tick while a source is rerun. */
      drifts: new Map<Path, number>(),
      /** The paths that have been noise for any source, each with the values that it has had. */
      everRandom: new Map<Path, Set<string | undefined>>(),
    },
  ) {}

  /** Whether any path has been noise, for any source. */
  get isAny(): boolean {
    return this.shared.drifts.size + this.shared.everRandom.size > 0;
  }

  forAnotherSource(): Noise {
    return new Noise(this.shared);
  }

  note(first: ResultNode, again: ResultNode): void {
    const { start, drifts, everRandom } = this.shared;
    for (const difference of differencesOf(first, again)) {
      const { path } = difference;
      const gap = gapOf(difference);
      const isClock = gap >= 0 && gap <= now() - start + TICK;
      if (isClock) drifts.set(path, Math.max(gap, drifts.get(path) ?? 0));
      else {
        const values = everRandom.get(path) ?? new Set();
        everRandom.set(
          path,
          values.add(difference.before?.fingerprint).add(difference.after?.fingerprint),
        );
        this.random.add(path);
      }
    }
  }

  /** `Date.now() + ttl` is noisy, and yet moves with `ttl` by more than the clock can explain. */
  isEvidence(difference: Difference): boolean {
    const drift = this.shared.drifts.get(difference.path);
    const isDrift = drift !== undefined && Math.abs(gapOf(difference)) <= drift + TICK;
    // A random flag may have kept still while this source was rerun, but its values are known from another.
    const values = this.shared.everRandom.get(difference.path);
    const isFlip =
      values?.has(difference.before?.fingerprint) && values.has(difference.after?.fingerprint);
    return !isDrift && !isFlip && !this.random.has(difference.path);
  }

  /** Whether a path is random for another source, and has not been found so for this one. */
  isInDoubt(path: Path): boolean {
    return this.shared.everRandom.has(path) && !this.random.has(path);
  }
}

function gapOf({ before, after }: Difference): number {
  return amountOf(after?.fingerprint ?? '') - amountOf(before?.fingerprint ?? '');
}

/**
 * Whether a field's old text has given way to its new one at this place. That is no noise, whatever
 * else moves there, as a fresh id does in the same JSON text.
 */
export function showsOwnText({ before, after }: Difference, old: unknown, fresh: unknown): boolean {
  if (typeof after?.value === 'number') return false;
  const [was, is] = [old, fresh].map(
    (value) => attempt(() => JSON.stringify(value).replace(/^"|"$/g, '')) ?? '',
  );
  const timesIn = (node: ResultNode | undefined, text: string): number =>
    (node ? allNodes(node) : [])
      .map(({ key, fingerprint }) => `${key} ${fingerprint}`)
      .join()
      .split(text).length;
  const growthOf = (text = ''): number =>
    text.length < 3 ? 0 : timesIn(after, text) - timesIn(before, text);
  return growthOf(was) < 0 && growthOf(is) > 0;
}
