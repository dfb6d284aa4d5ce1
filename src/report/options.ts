import type { Formatter } from '../../types/runner';
import { type Options, skipOf } from '../arguments/options';
import type { Rules } from '../defaults/rules';
import { escapeInvisible, shorten } from '../paths/print';

/** The line that says which options were in force, the project's included. Empty if none was. */
export function printOptions(
  { allow = [], allowances = [], disguised, isDefault, unwrap }: Partial<Rules>,
  options: Options,
  formatter: Formatter,
): string {
  const {
    except = [],
    drops = [],
    depth,
    exact,
    from,
    json,
    make = {},
    schema,
    thorough,
  } = options;
  const { paths: skip, findings } = skipOf(options);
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
    ...findings.map(
      ([path, names]) => `skip ${names.join(', ')} at ${escapeInvisible(shorten(path))}`,
    ),
    Object.keys(make).length > 0 && `make ${Object.keys(make).join(', ')}`,
    depth !== undefined && `depth ${depth}`,
    disguised && 'disguised',
    exact && 'exact',
    from !== undefined && 'from',
    isDefault && 'isDefault',
    json && 'json',
    schema && 'schema',
    thorough && 'thorough',
    unwrap && 'unwrap',
  ].filter(Boolean);
  return parts.length > 0 ? formatter.DIM_COLOR(`Options: ${parts.join('; ')}`) : '';
}
