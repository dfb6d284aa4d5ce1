import type { Formatter } from '../../types/runner';
import type { Misuse } from '../errors/misuse';
import { paragraphs } from './prose';
import { printValue } from './value';

export function reportMisuse({ message, culprit }: Misuse, formatter: Formatter): string {
  const paint = culprit?.label === 'Received' ? formatter.RECEIVED_COLOR : formatter.EXPECTED_COLOR;
  return paragraphs(
    `${formatter.BOLD_WEIGHT('Matcher error')}: ${message}`,
    culprit && `${culprit.label}: ${paint(printValue(culprit.value))}`,
  );
}
