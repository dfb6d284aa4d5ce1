import type { Formatter } from '../../types/runner';
import type { Failure } from '../scope/failure';
import { printFailures } from './failures';
import { count, paragraphs, share, withReason } from './prose';
import { printValue } from './value';

interface Inspection {
  readonly elements: readonly unknown[];
  readonly expectedLength: number;
  readonly failures: readonly Failure[];
  readonly because: string | undefined;
}

/** The report on a collection whose elements were inspected one by one. */
export function reportElements(
  { elements, expectedLength, failures, because }: Inspection,
  formatter: Formatter,
): string {
  const failing = new Set(failures.map(({ index }) => index)).size;
  const size = count(elements.length, 'element');
  const problems = [
    elements.length !== expectedLength &&
      `Expected ${count(expectedLength, 'element')} but received ${elements.length}`,
    failing > 0 && share(failing, size, 'fails', 'fail'),
  ].filter(Boolean);

  return paragraphs(
    withReason(problems.join(', and ') || 'Every element passes', because),
    (failing === 0 || elements.length !== expectedLength) &&
      `Received: ${formatter.RECEIVED_COLOR(printValue(elements))}`,
    printFailures(failures, formatter),
  );
}

/** The report on a collection of which one element should pass, or under `.not` none. */
export function reportAnyElement(
  {
    elements,
    passing,
    failures,
    because,
  }: Omit<Inspection, 'expectedLength'> & { readonly passing: readonly number[] },
  formatter: Formatter,
): string {
  const [first] = passing;
  const size = count(elements.length, 'element');
  const broken = failures.filter(({ isBroken }) => isBroken);
  if (first === undefined) {
    return paragraphs(
      withReason(`None of ${size} passes`, because),
      printFailures(failures, formatter),
    );
  }
  if (broken.length > 0) {
    return paragraphs(
      withReason('The callback is at fault', because),
      printFailures(broken, formatter),
    );
  }
  return paragraphs(
    withReason(share(passing.length, size, 'passes', 'pass'), because),
    `First at [${first}]: ${formatter.RECEIVED_COLOR(printValue(elements[first]))}`,
  );
}
