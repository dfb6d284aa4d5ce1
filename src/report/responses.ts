// The reports on what a value must not have, and on its shape.
import type { Formatter } from '../../types/runner';
import type { Options } from '../arguments/options';
import type { Check, Observation } from '../defaults/rules';
import type { PathPrinter } from '../paths/print';
import type { ShapeFinding } from '../schema/shape/judge';
import { printFindings } from './diff';
import { printOptions } from './options';
import { count, paragraphs, withReason } from './prose';
import { printThrown, printValue } from './value';

export function reportForbidden(
  found: readonly Observation[],
  { rules, reader, print }: Check,
  options: Options,
  formatter: Formatter,
): string {
  const findings = found.map(({ kind, value, trail }) => ({
    trail,
    name: kind ?? 'set',
    expected: 'nothing, or a default',
    found: () => (kind ? `threw ${printThrown(value)}` : printValue(value, reader)),
  }));
  const summary =
    found.length > 0
      ? `${count(found.length, 'property is', 'properties are')} set`
      : 'Every named property is unset';
  return paragraphs(
    withReason(summary, options.because),
    printFindings(findings, print, formatter),
    printOptions(rules, options, formatter),
  );
}

export function reportShape(
  all: readonly ShapeFinding[],
  print: PathPrinter,
  options: Options,
  formatter: Formatter,
): string {
  const findings = all.map((each) => ({
    ...each,
    found: () => (each.name === 'missing' ? '' : printValue(each.value)),
  }));
  const summary =
    all.length > 0 ? `Found ${count(all.length, 'fault')} in the shape` : 'The value has the shape';
  const isSerialisedDate = ({ expected, value }: ShapeFinding): boolean =>
    typeof value === 'string' && /\bDate\b/.test(expected);
  return paragraphs(
    withReason(summary, options.because),
    printFindings(findings, print, formatter),
    printOptions({}, options, formatter),
    all.some(isSerialisedDate) && 'If the value was parsed from JSON, pass { json: true }',
  );
}
