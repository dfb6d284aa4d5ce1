import type { Kind } from '../../types/options';
import type { Patterns } from '../paths/patterns';
import type { PathPrinter } from '../paths/print';
import type { Trail } from '../paths/trail';
import { Reader } from '../values/reader';
import type { Shape } from '../values/shape';
import type { Unwrap } from '../values/unwrap';
import { disguiseOf } from './disguises';
import { kindOfShape } from './kinds';

/** A path, and the kinds that count as set there. */
export type Allowance = readonly [path: string, kinds: readonly Kind[]];

/** The options that bear on a single value, the project's included. */
export interface Rules {
  /** The kinds that count as set everywhere. */
  readonly allow: readonly Kind[];
  readonly allowances: readonly Allowance[];
  readonly disguised: boolean;
  readonly isDefault: ((value: unknown, path: string) => boolean | undefined) | undefined;
  readonly unwrap: Unwrap | undefined;
}

/** All that one check needs to judge a value. */
export interface Check {
  readonly rules: Rules;
  readonly reader: Reader;
  readonly print: PathPrinter;
}

/** A value that a check looked at, and where. It is default if it has a kind. */
export interface Observation {
  readonly kind: Kind | undefined;
  /** For `unreadable`, what was thrown. */
  readonly value: unknown;
  readonly trail: Trail | undefined;
  /** For an absent property, the object that lacks it. */
  readonly holder?: unknown;
}

/** @param shape Not needed for a plain object. */
export function kindOf(
  rules: Pick<Rules, 'disguised'>,
  value: unknown,
  shape: Shape | undefined,
): Kind | undefined {
  const kind = shape && kindOfShape(shape);
  return kind ?? (rules.disguised ? disguiseOf(value, shape) : undefined);
}

export function isAllowed(rules: Rules, kind: Kind, here: Patterns | undefined): boolean {
  return rules.allow.includes(kind) || here?.allowed.includes(kind) === true;
}

/** Judges one value without entering it, and whatever `allow` says. */
export function observe(
  { rules, reader, print }: Check,
  value: unknown,
  trail: Trail | undefined,
  shape?: Shape,
): Observation {
  const answer = rules.isDefault?.(value, print(trail));
  if (answer !== undefined) return { kind: answer ? 'custom' : undefined, value, trail };
  try {
    return { kind: kindOf(rules, value, shape ?? reader.shapeOf(value)), value, trail };
  } catch (error) {
    return { kind: 'unreadable', value: error, trail };
  }
}

/** Judges the received value itself. */
export function judge(received: unknown, rules: Rules): Observation {
  const reader = new Reader();
  const value = rules.unwrap ? rules.unwrap(received) : received;
  const seen = observe({ rules, reader, print: () => '' }, value, undefined);
  // `{}` is a disguise only below the top.
  const isBare = seen.kind === 'empty' && reader.shapeOf(value).form === 'record';
  const isSet = isBare || (seen.kind && rules.allow.includes(seen.kind));
  return isSet ? { ...seen, kind: undefined } : seen;
}

/** Whether a value is no default, not even in disguise. No option plays a part. */
export function isSet(value: unknown): boolean {
  return !kindOf({ disguised: true }, value, new Reader().shapeOf(value));
}
