import type { Formatter } from '../../types/runner';

/** The body of a report, built only if someone is going to read it. */
export type Report = (formatter: Formatter) => string;

/** For the functions that no runner hands its own copy. */
export function loadFormatter(): Formatter {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- it outweighs this whole package
  return require('jest-matcher-utils') as Formatter;
}
