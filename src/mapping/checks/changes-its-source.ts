import type { Path } from '../../paths/path';
import type { Effect, Evidence } from '../evidence';
import type { Mismatch } from '../source/compare';

export interface SourceChange {
  readonly path: Path;
  readonly mismatch: Mismatch;
  /** The change that showed it. There is none if the full source did. */
  readonly effect?: Effect;
}

/** The source is not as it was after the call. */
export function changesItsSource({ full, blamed }: Evidence): SourceChange[] {
  return [
    ...full.mismatches.map((mismatch) => ({ path: mismatch.path, mismatch })),
    ...blamed.flatMap((effect) =>
      effect.mismatches.map((mismatch) => ({ path: mismatch.path, mismatch, effect })),
    ),
  ];
}
