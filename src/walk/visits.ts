import type { Terms } from './plan';

interface Visit extends Terms {
  readonly earlier: Visit | undefined;
}

/** Whether a visit saw all that one on these terms, needing this many levels, would see. */
export function covers(visit: Terms, terms: Terms, levels: number): boolean {
  return (
    visit.patterns === terms.patterns &&
    visit.declarations === terms.declarations &&
    visit.levelsLeft >= levels
  );
}

/** The objects that a walk remembers, each with the terms on which it was entered. */
export class Visits {
  private readonly latest = new Map<object, Visit | undefined>();

  /** Notes an object that may never be entered, and tells whether it is new. */
  meet(value: object): boolean {
    if (this.latest.has(value)) return false;
    this.latest.set(value, undefined);
    return true;
  }

  add(value: object, { patterns, declarations, levelsLeft }: Terms): void {
    const earlier = this.latest.get(value);
    this.latest.set(value, { patterns, declarations, levelsLeft, earlier });
  }

  cover(value: object, terms: Terms, levels: number): boolean {
    // A look-up gives the object a hash, which costs more than the rest of a small object's visit.
    let visit = this.latest.size > 0 ? this.latest.get(value) : undefined;
    while (visit && !covers(visit, terms, levels)) visit = visit.earlier;
    return visit !== undefined;
  }
}
