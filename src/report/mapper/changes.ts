import type { Effect } from '../../mapping/evidence';
import type { Mismatch } from '../../mapping/source/compare';
import { shorten } from '../../paths/print';
import { isObjectLiteral } from '../../values/prototypes';
import { classOf, printValue } from '../value';

export function printChange({ sort, value }: Effect): string {
  return sort === 'left out' ? 'left out' : printValue(value);
}

export function printCause(effect: Effect): string {
  return `${shorten(effect.field.path.text) || 'the source'} is ${printChange(effect)}`;
}

export function printMismatch({
  expected,
  actual,
  hasLostClass,
  isShared,
}: Mismatch): [expected: string, actual: string] {
  if (isShared) return ['a copy', `the source's own ${printValue(actual)}`];
  const print = (value: unknown): string => {
    if (!hasLostClass) return value === undefined ? 'nothing' : printValue(value);
    return isObjectLiteral(value) ? 'a plain object' : `an instance of ${classOf(value as object)}`;
  };
  return [print(expected), print(actual)];
}
