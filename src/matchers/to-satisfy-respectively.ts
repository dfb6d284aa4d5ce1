import type { Matcher } from '../../types/runner';
import { Misuse } from '../misuse';
import { readCallback, readElements } from '../arguments/callbacks';
import { readReasonOrOptions } from '../arguments/options';
import { reportElements } from '../report/elements';
import { andThen } from '../scope/eventually';
import { inspectEach } from '../scope/inspect';
import { type Verdict, defineMatcher } from './define';
import { faultOf } from './fault';

export const toSatisfyRespectively: Matcher = defineMatcher(
  'toSatisfyRespectively',
  'callbacks',
  (received, given, options) => {
    if (!Array.isArray(given) || given.length === 0) {
      throw new Misuse('callbacks must be an array of at least one function', {
        label: 'Callbacks',
        value: given,
      });
    }
    const callbacks = Array.from(given, readCallback);
    const { because } = readReasonOrOptions(options);
    const elements = readElements(received);

    // Even when the lengths differ, the pairs that there are may have more to tell.
    const pairs = callbacks
      .slice(0, elements.length)
      .map((callback, index) => [callback, elements[index]] as const);
    return andThen(inspectEach(pairs), (failures): Verdict => ({
      pass: failures.length === 0 && elements.length === callbacks.length,
      fault: faultOf(failures),
      report: (formatter) =>
        reportElements(
          { elements, expectedLength: callbacks.length, failures, because },
          formatter,
        ),
    }));
  },
);
