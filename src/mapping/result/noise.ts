import { attempt } from '../../errors/attempt';
import type { Path } from '../../paths/path';
import { now } from '../../runtime/node';
import { type Change, valueOf } from '../source/change';
import { type Difference, differencesOf } from './differences';
import { type ResultNode, allNodes } from './node';

/** A clock's tick, in milliseconds or in seconds, is less than this. Any change to a field is more. */
const TICK = 1000;

/** The paths that differ between two runs on one source, such as a fresh id or the time. */
export class Noise {
  private readonly start = now();
  /** How far each path that moves like a clock has moved. A clock may not tick while a source is rerun. */
  private readonly drifts = new Map<Path, number>();
  /**
   * For each other path, the fingerprints that it has had and the results in which it is random. In
   * `id || randomUUID()`, the id is noise only for a source in which it is blank.
   */
  private readonly random = new Map<Path, { values: Set<unknown>; results: WeakSet<ResultNode> }>();
  isAny = false;

  note(result: ResultNode, again: ResultNode): void {
    for (const difference of differencesOf(result, again)) {
      // `expiresAt - Date.now()` moves with the clock too, but downwards.
      const gap = Math.abs(gapOf(difference));
      if (gap <= now() - this.start + TICK) this.noteDrift(difference.path, gap);
      else this.noteRandom(difference, result);
    }
  }

  /** Takes the path of this difference to be random in this result. */
  noteRandom({ path, before, after }: Difference, result: ResultNode): void {
    const known = this.random.get(path) ?? { values: new Set(), results: new WeakSet() };
    known.values.add(before?.fingerprint).add(after?.fingerprint);
    known.results.add(result);
    this.random.set(path, known);
    this.isAny = true;
  }

  private noteDrift(path: Path, gap: number): void {
    this.drifts.set(path, Math.max(gap, this.drifts.get(path) ?? 0));
    this.isAny = true;
  }

  /** Whether noise cannot explain a difference to this result, which one of these changes has made. */
  isEvidence(difference: Difference, result: ResultNode, changes: readonly Change[] = []): boolean {
    const { path, before, after } = difference;
    const drift = this.drifts.get(path);
    const known = this.random.get(path);
    // `Date.now() + ttl` is noisy, and yet moves with `ttl` by more than the clock can explain.
    const isTick = drift !== undefined && Math.abs(gapOf(difference)) <= drift + TICK;
    // A random flag may have kept still while this source was rerun, but its values are known from another.
    const isFlip = known?.values.has(before?.fingerprint) && known.values.has(after?.fingerprint);
    if (!isTick && !isFlip && !known?.results.has(result)) return true;
    return changes.some((change) => showsOwnText(difference, change));
  }

  /** Whether a path is random in another result, and has not been found so in this one. */
  isInDoubt(path: Path, result: ResultNode): boolean {
    return this.random.get(path)?.results.has(result) === false;
  }
}

/** How far a number, a date or an ISO time has moved. Otherwise `NaN`. */
function gapOf({ before, after }: Difference): number {
  const [from = NaN, to = NaN] = [before, after].map((node) => {
    const [, number, date] = AMOUNT.exec(node?.fingerprint ?? '') ?? [];
    return date ? Date.parse(date) : Number(number);
  });
  return to - from;
}

const AMOUNT = /^(?:number|instant) (.*)|^string (\d{4}-\d\d-\d\dT.*)/;

/**
 * Whether a field's old text has given way to its new one at this place. That is no noise, whatever
 * else moves there, as a fresh id does in the same JSON text.
 */
function showsOwnText({ before, after }: Difference, change: Change): boolean {
  const [was = '', is = ''] = [before, after].map((node) =>
    (node ? allNodes(node) : []).map(({ key, fingerprint }) => `${key} ${fingerprint}`).join(),
  );
  const growthOf = (value: unknown): number => {
    const text = attempt(() => JSON.stringify(value).replace(/^"|"$/g, '')) ?? '';
    return text.length < 3 ? 0 : is.split(text).length - was.split(text).length;
  };
  // A number or a flag may hold those characters by chance.
  if (typeof after?.value === 'number' || typeof after?.value === 'boolean') return false;
  return growthOf(change.field.sample) < 0 && growthOf(valueOf(change)) > 0;
}
