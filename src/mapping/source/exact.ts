// What the option `exact` adds to a round trip: values that many domains forbid, and that a codec must survive.
import { types } from '../../runtime/node';
import { type Alternatives, isIsoDate } from './alternatives';
import { type Change, type Edit, editing, ifAny } from './change';
import type { Field } from './field';
import { isOpen } from './guesses';

/** Each is tried alone, so that a mapper which refuses one is still tried with the others. */
const SEPARATORS = [',', ', ', ';', '|', ':', '/', '=', '&', '.', '-', '_', '\t', '\n'];
/** A binary fraction, which adds no rounding error of its own. */
const FRACTION = 0.25;
const MILLISECONDS = 123;

/** @param isText Whether the field holds text in no format. */
export function exactChangesTo(field: Field, isText: boolean): Change[] {
  const edits = isOpen(field) ? editsFor(field.sample, isText) : [];
  return edits.flatMap((edit) => ifAny(editing(field, 'value', edit as Edit)));
}

function editsFor(sample: unknown, isText: boolean): Alternatives {
  // -1 is the usual marker for "none", and any other negative number may be taken for it.
  if (typeof sample === 'number') return [() => -1, (n: number) => -n, (n: number) => n + FRACTION];
  if (typeof sample === 'bigint') return [() => -1n, (n: bigint) => -n];
  if (types.isDate(sample)) return [(date: Date) => new Date(date.getTime() + MILLISECONDS)];
  if (typeof sample === 'string' && isIsoDate(sample)) {
    return [(text: string) => text.replace('.000', `.${MILLISECONDS}`)];
  }
  return isText ? SEPARATORS.map((separator) => (text: string) => `${text}${separator}x`) : [];
}
