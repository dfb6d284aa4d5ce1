import { now } from '../../runtime/node';
import { type Difference, differencesOf } from './differences';
import { amountOf } from './fingerprint';
import type { ResultNode } from './node';

/** A clock's tick, in milliseconds or in seconds, is less than this. Any change to a field is more. */
const TICK = 1000;

/**
 * The paths that differ between two runs on one source, such as a fresh id or the time. Each source has
 * its own: in `id || randomUUID()`, the id is noise only where it is blank.
 */
export class Noise {
  private readonly random = new Set<string>();

  /** @param shared What the sources of one check know together. */
  constructor(
    private readonly shared = {
      start: now(),
      /** How far each path that moves like a clock has moved. A clock may not tick while a source is rerun. */
      drifts: new Map<string, number>(),
      /** The paths that have been noise for any source. */
      suspects: new Set<string>(),
    },
  ) {}

  forAnotherSource(): Noise {
    return new Noise(this.shared);
  }

  note(first: ResultNode, again: ResultNode): void {
    const { start, drifts, suspects } = this.shared;
    for (const difference of differencesOf(first, again)) {
      const { path } = difference;
      const gap = gapOf(difference);
      const isClock = gap >= 0 && gap <= now() - start + TICK;
      if (isClock) drifts.set(path, Math.max(gap, drifts.get(path) ?? 0));
      else for (const paths of [this.random, suspects]) paths.add(path);
    }
  }

  /** `Date.now() + ttl` is noisy, and yet moves with `ttl` by more than the clock can explain. */
  isEvidence(difference: Difference): boolean {
    const drift = this.shared.drifts.get(difference.path);
    const isDrift = drift !== undefined && Math.abs(gapOf(difference)) <= drift + TICK;
    return !isDrift && !this.random.has(difference.path);
  }

  /** Whether a path is random for another source, and has not been found so for this one. */
  isInDoubt(path: string): boolean {
    return this.shared.suspects.has(path) && !this.random.has(path);
  }
}

function gapOf({ before, after }: Difference): number {
  return amountOf(after?.fingerprint ?? '') - amountOf(before?.fingerprint ?? '');
}
