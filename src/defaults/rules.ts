import type { Kind } from '../../types/options';
import type { PathPrinter } from '../paths/print';
import type { Trail } from '../paths/trail';
import { Reader } from '../values/reader';
import type { Shape } from '../values/shape';

/** The options that bear on a single value. */
export interface Rules {
  readonly allow: ReadonlySet<Kind>;
  readonly isDefault: ((value: unknown, path: string) => boolean | undefined) | undefined;
}

/** A value that a check looked at. It is default if it has a kind. */
export interface Judgement {
  readonly kind: Kind | undefined;
  /** For `unreadable`, what was thrown. */
  readonly value: unknown;
}

/** A judgement, and where in the received value it was made. */
export interface Observation extends Judgement {
  readonly trail: Trail | undefined;
  /** For `missing`, the object that lacks the key. */
  readonly holder?: unknown;
}

/** An observation that fails a check. */
export interface Default extends Observation {
  readonly kind: Kind;
}

/** What the `isDefault` option makes of a value, if there is one and it has an opinion. */
export function customShape(
  rules: Rules,
  value: unknown,
  print: PathPrinter,
  trail: Trail | undefined,
): Shape | undefined {
  const answer = rules.isDefault?.(value, print(trail));
  return answer === undefined ? undefined : answer ? 'custom' : 'set';
}

/** The kind to report for a shape, which is none where it is set or allowed. */
export function kindToReport(rules: Rules, shape: Shape): Kind | undefined {
  return typeof shape !== 'string' || shape === 'set' || rules.allow.has(shape) ? undefined : shape;
}

/** Judges one value without entering it. */
export function judge(
  value: unknown,
  rules: Rules,
  reader = new Reader(),
  print: PathPrinter = () => '',
  trail?: Trail,
): Observation {
  const custom = customShape(rules, value, print, trail);
  try {
    return { kind: kindToReport(rules, custom ?? reader.shapeOf(value)), value, trail };
  } catch (error) {
    return { kind: 'unreadable', value: error, trail };
  }
}
