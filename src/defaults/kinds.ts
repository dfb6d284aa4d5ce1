import type { Kind } from '../../types/options';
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
