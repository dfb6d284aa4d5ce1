import type { Failure } from '../scope/failure';
import type { Verdict } from './define';

/** Whether these failures blame the callback, and not the value. */
export function faultOf(failures: readonly Failure[]): Verdict['fault'] {
  const broken = failures.filter(({ isBroken }) => isBroken);
  if (broken.length === 0) return undefined;
  return broken.every(({ type }) => type === 'returned') ? 'vacuous' : 'broken';
}
