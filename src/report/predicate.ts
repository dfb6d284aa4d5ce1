import type { Formatter } from '../../types/runner';
import { type Chain, type UserFunction, chainsOf, textOf } from '../paths/function-text';
import { shorten } from '../paths/print';
import { printThrown, printValue } from './value';

const MOST_LINES = 12;

/** Shows a callback's text, and under it the value of each chain that the text names. */
export function printPredicate(
  callback: UserFunction,
  subject: unknown,
  formatter: Formatter,
): string {
  const chains = chainsOf(callback);
  const values = chains.length > 0 ? chains : [{ text: 'Received', keys: [] }];
  return [
    `Callback: ${printCallback(callback, formatter)}`,
    ...values.map(
      (chain) => `${chain.text}: ${formatter.RECEIVED_COLOR(printChain(chain, subject))}`,
    ),
  ].join('\n');
}

function printCallback(callback: UserFunction, { EXPECTED_COLOR }: Formatter): string {
  const lines = textOf(callback).split('\n');
  const margin = /^\s*/.exec(lines.at(-1) ?? '')?.[0] ?? '';
  const shown = lines.length > MOST_LINES ? [...lines.slice(0, MOST_LINES), '…'] : lines;
  return shown
    .map((line) =>
      EXPECTED_COLOR(shorten(line.startsWith(margin) ? line.slice(margin.length) : line)),
    )
    .join('\n');
}

function printChain({ keys }: Chain, subject: unknown): string {
  try {
    return printValue(
      keys.reduce((value, key) => (value as Record<string, unknown> | undefined)?.[key], subject),
    );
  } catch (error) {
    return `threw ${printThrown(error)}`;
  }
}
