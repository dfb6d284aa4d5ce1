import type { UserFunction } from '../paths/function-text';
import { reports } from '../report/load';
import { type Eventual, andThen } from '../runtime/eventually';
import type { Failure } from '../scope/failure';
import { inspectEach } from '../scope/inspect';
import type { Verdict } from './define';

/** Whether these failures blame the callback, and not the value. */
export function faultOf(failures: readonly Failure[]): Verdict['fault'] {
  const broken = failures.filter(({ isBroken }) => isBroken);
  if (broken.length === 0) return undefined;
  return broken.every(({ type }) => type === 'returned') ? 'vacuous' : 'broken';
}

/** Holds each element to the callback at its index. Lengths that differ still leave pairs to run. */
export function verdictOnElements(
  elements: readonly unknown[],
  callbacks: readonly UserFunction[],
  because: string | undefined,
): Eventual<Verdict> {
  const pairs = callbacks
    .slice(0, elements.length)
    .map((callback, index) => [callback, elements[index]] as const);
  const expectedLength = callbacks.length;
  return andThen(inspectEach(pairs), (failures) => ({
    pass: failures.length === 0 && elements.length === expectedLength,
    fault: faultOf(failures),
    report: (formatter) =>
      reports().reportElements({ elements, expectedLength, failures, because }, formatter),
  }));
}
