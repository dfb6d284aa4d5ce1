import type { Matcher } from '../../types/runner';
import { NothingToCheck } from '../misuse';
import { readCallback, readElements } from '../arguments/callbacks';
import { readReasonOrOptions } from '../arguments/options';
import { reportElements } from '../report/elements';
import { andThen } from '../scope/eventually';
import { inspectEach } from '../scope/inspect';
import { type Verdict, defineMatcher } from './define';
import { faultOf } from './fault';

export const toAllSatisfy: Matcher = defineMatcher(
  'toAllSatisfy',
  'callback',
  (received, given, options) => {
    const callback = readCallback(given);
    const { because, allowEmpty } = readReasonOrOptions(options, 'allowEmpty');
    const elements = readElements(received);
    if (elements.length === 0 && !allowEmpty) {
      throw new NothingToCheck('is empty: pass { allowEmpty: true } if it may be', received);
    }

    return andThen(
      inspectEach(elements.map((element) => [callback, element])),
      (failures): Verdict => ({
        pass: failures.length === 0,
        fault: faultOf(failures),
        report: (formatter) =>
          reportElements(
            { elements, expectedLength: elements.length, failures, because },
            formatter,
          ),
      }),
    );
  },
);
