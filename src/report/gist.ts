// What a failure comes to, without all that its report says around that.
import { shorten } from '../paths/print';
import { stripVTControlCharacters } from '../runtime/node';
import { COLOURS, type Report } from './formatter';
import { count } from './prose';

const DIFF = /^( *)\+ Received.*\n\n(?:\1.+\n?)+/gm;
/** The findings of ours whose value is only an example of what is wrong. */
const EXAMPLE = /^( *\+ .*?: (?:set|undeclared|wrong type)): .*/gm;

/** A failure's text without the values that passed. A line that opens an object stays, since it says where a finding is. */
export function gistOf(detail: string): string {
  const withoutContext = (diff: string, margin: string): string =>
    diff
      .split('\n')
      .filter((line) => /^[-+]|[[{]$/.test(line.slice(margin.length)))
      .join('\n');
  return stripVTControlCharacters(detail)
    .replace(DIFF, withoutContext)
    .replace(EXAMPLE, '$1')
    .replace(/\b(\d+) of \d+ \w+/g, '$1');
}

/** The same without the values that failed, for a report that would otherwise be a flood. */
export function outlineOf(detail: string): string {
  return gistOf(detail)
    .replace(/^( *[-+] .*?): .*|^( *(?:Expected|Received)\b[^:\n]*|[\w$][^\s:]*): .*/gm, '$1$2')
    .replace(/"(?:[^"\\\n]|\\.)*"(?!:|$)|'(?:[^'\\\n]|\\.)*'|-?\b\d[\d.]*/gm, '');
}

const MOST_IN_SUMMARY = 3;

/** A report on one line: its first findings, or else its text. */
export function summaryOf(report: Report): string {
  const text = stripVTControlCharacters(report(COLOURS));
  const findings = text.match(/(?<=^ *\+ )(?!Received\b).+/gm) ?? [];
  if (findings.length === 0) return shorten(text.replace(/\s*\n\s*/g, '; '));
  const hidden = findings.length - MOST_IN_SUMMARY;
  const rest = hidden > 0 ? [`and ${count(hidden, 'more finding')}`] : [];
  return [...findings.slice(0, MOST_IN_SUMMARY), ...rest].join('; ');
}
