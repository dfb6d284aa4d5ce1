import type { Formatter } from '../../types/runner';
import type { Options } from '../arguments/options';
import type { Rules } from '../defaults/rules';
import { escapeInvisible, shorten } from '../paths/print';

/** The line that says which options were in force, the project's included. Empty if none was. */
export function printOptions(
  { allow, allowances, disguised, isDefault, unwrap }: Rules,
  { except = [], drops = [], skip = [], depth, from, schema }: Options,
  formatter: Formatter,
): string {
  const parts = [
    allow.length > 0 && `allow ${[...new Set(allow)].join(', ')}`,
    ...allowances.map(
      ([path, kinds]) => `allow ${kinds.join(', ')} at ${escapeInvisible(shorten(path))}`,
    ),
    ...Object.entries({ except, drops, skip }).map(
      ([name, paths]) =>
        paths.length > 0 &&
        `${name} ${paths.map((path) => escapeInvisible(shorten(path))).join(', ')}`,
    ),
    depth !== undefined && `depth ${depth}`,
    disguised && 'disguised',
    from !== undefined && 'from',
    isDefault && 'isDefault',
    schema && 'schema',
    unwrap && 'unwrap',
  ].filter(Boolean);
  return parts.length > 0 ? formatter.DIM_COLOR(`Options: ${parts.join('; ')}`) : '';
}
