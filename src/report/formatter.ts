import type { Formatter } from '../../types/runner';
import { showsColours } from '../runtime/node';

/** The body of a report, built only if someone is going to read it. */
export type Report = (formatter: Formatter) => string;

const paint =
  (on: number, off: number) =>
  (text: string): string =>
    showsColours() ? text.replace(/.+/g, `\x1b[${on}m$&\x1b[${off}m`) : text;

/** Jest's colours, for the functions, which no runner hands its own, and for those that Bun lacks. */
export const COLOURS: Formatter = {
  EXPECTED_COLOR: paint(32, 39),
  RECEIVED_COLOR: paint(31, 39),
  DIM_COLOR: paint(2, 22),
  BOLD_WEIGHT: paint(1, 22),
};
