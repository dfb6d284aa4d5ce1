// In a JavaScript file there is no compiler to ask, so the mapper's own text is all that there is.
import type { Clue, Use } from '../../../compiler/protocol';
import { type UserFunction, restore } from '../../../paths/function-text';
import { foldName } from '../../../paths/names';

const NUMBER = String.raw`\d[\d_]*(?:\.\d+)?(?:e\d+)?`;
const TOKEN = new RegExp(
  [
    String.raw`//.*|/\*[^]*?\*/`,
    String.raw`"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'`,
    String.raw`(?:(?<=[=<>(,]\s*)-)?${NUMBER}(?:\s*\*\s*${NUMBER})*`,
    String.raw`void 0|[\w$]+|=>|[!=]==?|[<>]=?|&&|\|\||\?[.?]|\S`,
  ].join('|'),
  'g',
);
const TEST = /^(?:[!=]==?|[<>]=?|case|includes|has|startsWith|endsWith)$/;
const HAS_TEST = /[!=]=|(?<!=)[<>]|\b(?:case|includes|has|startsWith|endsWith)\b/;
const END_OF_TERM = /^(?:&&|\|\||\?\?|=>|[?:;{}=])$/;
const NO_FIELD = /^(?:null|undefined|void 0|true|false)$/;

/** The clues in each term of a function's text that tests something, such as `row.cents / 100 >= 50`. */
export function cluesInTextOf(mapper: UserFunction): Clue[] {
  const text = String(mapper);
  if (!HAS_TEST.test(text)) return [];
  return termsIn(restore(text))
    .filter((term) => term.some((token) => TEST.test(token)))
    .flatMap(cluesInTerm);
}

function termsIn(text: string): string[][] {
  const terms: string[][] = [[]];
  const open: string[] = [];
  for (const [token] of text.matchAll(TOKEN)) {
    if (/^[([{]$/.test(token)) open.push(token);
    if (/^[)\]}]$/.test(token)) open.pop();
    // A comma between two arguments or elements ends nothing.
    const isEnd = END_OF_TERM.test(token) || (token === ',' && !/[([]/.test(open.at(-1) ?? ''));
    if (isEnd) terms.push([]);
    else if (!/^\/[/*]/.test(token)) terms.at(-1)?.push(token);
  }
  return terms;
}

function cluesInTerm(tokens: readonly string[]): Clue[] {
  const near = tokens.filter((token) => /^[a-z_$]/i.test(token)).map(foldName);
  const constants = tokens.flatMap((token, at) => {
    const value = literalOf(token);
    return value === undefined
      ? []
      : { value, near, use: useBetween(tokens[at - 1], tokens[at + 1]) };
  });
  const isLink = constants.length === 0 && !tokens.some((token) => NO_FIELD.test(token));
  return isLink ? [{ isLink, near }] : constants;
}

function literalOf(token: string): string | number | undefined {
  if (/^['"]../.test(token)) return token.slice(1, -1);
  if (!/^-?\d/.test(token)) return undefined;
  const factors = token.replaceAll('_', '').split('*').map(Number);
  return factors.reduce((product, each) => product * each);
}

function useBetween(before: string | undefined, after: string | undefined): Use {
  if (before === '/') return 'divisor';
  if (before === '*' || after === '*') return 'factor';
  if (before === '+' || before === '-') return 'offset';
  return before === '(' || before === ',' ? 'part' : 'compared';
}
