import { attempt } from '../../errors/attempt';
import { promised } from '../../fixtures/makers/promise';
import type { Shape } from '../../values/shape';

export const withBigInts = (_: string, value: unknown): unknown =>
  typeof value === 'bigint' ? `${value}n` : value;

/** A text that is equal for two single values that are equal. */
export function fingerprintOf(value: unknown, shape: Shape | undefined): string {
  if (shape?.form === 'opaque' && promised().has(value as object)) {
    return `promise ${JSON.stringify(promised().get(value as object), withBigInts)}`;
  }
  if (shape?.form === 'instant') return `instant ${shape.time}`;
  if (shape?.form === 'primitive') return `${typeof shape.value} ${String(shape.value)}`;
  if (shape?.form !== 'opaque') return shape?.form ?? 'unreadable';
  // `Headers` and `FormData` show what they hold only to a loop.
  const contents = (): unknown => ('append' in (value as object) ? [...(value as [])] : value);
  return `opaque ${attempt(() => JSON.stringify(attempt(contents) ?? value, withBigInts) + (value as Error).toString()) ?? ''}`;
}
