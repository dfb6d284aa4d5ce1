import type { Kind } from '../../types/options';
import type { Shape } from '../values/shape';
import { kindOfTime } from './dates';
import { kindOfString } from './strings';

/** Judges anything but an object. Symbols and functions are set. */
export function kindOfPrimitive(value: unknown): Kind | undefined {
  if (typeof value === 'string') return kindOfString(value);
  if (value) return undefined;
  if (value === undefined) return 'undefined';
  if (value === null) return 'null';
  if (value === false) return 'false';
  return value === value ? 'zero' : 'nan';
}

export function kindOfShape(shape: Shape): Kind | undefined {
  if (shape.form === 'primitive') return kindOfPrimitive(shape.value);
  if (shape.form === 'instant') return kindOfTime(shape.time);
  if (shape.form === 'unloaded') return 'missing';
  return shape.form === 'empty' ? 'empty' : undefined;
}
