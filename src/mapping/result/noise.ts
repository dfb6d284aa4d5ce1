import { now } from '../../runtime/node';
import { type Difference, differencesOf } from './differences';
import { amountOf } from './fingerprint';
import type { ResultNode } from './node';

/** A clock's tick, in milliseconds or in seconds, is less than this. Any change to a field is more. */
const TICK = 1000;

/** The paths that differ between two runs on one source, such as a fresh id or the time. */
export class Noise {
  private readonly start = now();
  /** How far each has moved, if it moves as a clock does, and else `Infinity`. */
  private readonly drifts = new Map<string, number>();

  note(first: ResultNode, again: ResultNode): void {
    for (const difference of differencesOf(first, again)) {
      const gap = gapOf(difference);
      const drift = gap >= 0 && gap <= now() - this.start + TICK ? gap : Infinity;
      this.drifts.set(difference.path, Math.max(drift, this.drifts.get(difference.path) ?? 0));
    }
  }

  /** `Date.now() + ttl` is noisy, and yet moves with `ttl` by more than the clock can explain. */
  isEvidence(difference: Difference): boolean {
    const drift = this.drifts.get(difference.path);
    return drift === undefined || Math.abs(gapOf(difference)) > drift + TICK;
  }
}

function gapOf({ before, after }: Difference): number {
  return amountOf(after?.fingerprint ?? '') - amountOf(before?.fingerprint ?? '');
}
