// Our times are fixed instants, whose hour and day differ from zone to zone. Where the mapper reads
// those with `getHours` and the like, it gets the instant at which its own clock shows ours.
import type { Clue } from '../../compiler/protocol';
import { amountOf, holdsTime, isInSeconds, withAmount } from './alternatives';
import { type Change, type Sort, keeping } from './change';
import { isConstant, isNear } from './clues/about';
import { isAboutCalendar, isAboutUtc } from './clues/times';
import type { Field } from './field';

/** These are local times already, or lie at some distance from now. */
const KEEPS_INSTANT = new Set<Sort>(['derived', 'calendar', 'time', 'watch']);

export function wallClocksAmong(fields: readonly Field[], clues: () => readonly Clue[]): Field[] {
  const times = fields.filter(({ sample, isGiven }) => !isGiven && holdsTime(sample));
  if (times.length === 0) return [];
  const local = clues()
    .filter(isConstant)
    .filter((each) => isAboutCalendar(each) && !isAboutUtc(each));
  return times.filter((field) => local.some((each) => isNear(each, field)));
}

/** The changes of a run, with what each of these fields then holds turned into a local time. */
export function onWallClocks(changes: readonly Change[], fields: readonly Field[]): Change[] {
  const local = fields.flatMap((field): Change | [] => {
    const change = changes.findLast((each) => each.field === field) ?? keeping(field, 'value');
    if (KEEPS_INSTANT.has(change.sort) || change.drawn) return [];
    return { ...change, edit: (value, serial) => asLocal(change.edit(value, serial)) };
  });
  return [...changes, ...local];
}

function asLocal(value: unknown): unknown {
  const amount = holdsTime(value) ? amountOf(value) : undefined;
  const isDay = typeof value === 'string' && !value.includes(':');
  if (amount === undefined || isDay) return value;
  const unit = typeof value === 'number' && isInSeconds(value) ? 1000 : 1;
  const offset = new Date(amount * unit).getTimezoneOffset() * 60_000;
  return offset ? withAmount(value, amount + offset / unit) : value;
}
