import type { Matcher } from '../../types/runner';
import { readCallback } from '../arguments/callbacks';
import { readReasonOrOptions } from '../arguments/options';
import { reports } from '../report/load';
import { paragraphs, withReason } from '../report/prose';
import { andThen } from '../runtime/eventually';
import { inspect } from '../scope/inspect';
import { type Verdict, defineMatcher } from './define';
import { faultOf } from './inspection';

export const toSatisfy: Matcher = defineMatcher(
  'toSatisfy',
  'callback',
  (received, given, options) => {
    const callback = readCallback(given);
    const { because } = readReasonOrOptions(options);

    return andThen(inspect(callback, received), (failures): Verdict => ({
      pass: failures.length === 0,
      fault: faultOf(failures),
      report: (formatter) =>
        failures.length > 0
          ? reports().reportScope(failures, because, formatter)
          : paragraphs(
              withReason('The callback passes', because),
              reports().printPredicate(callback, received, formatter),
            ),
    }));
  },
);
