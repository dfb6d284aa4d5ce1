import type { Matcher } from '../../types/runner';
import { readElementCheck } from '../arguments/callbacks';
import { reports } from '../report/load';
import { andThen } from '../runtime/eventually';
import { inspectEach } from '../scope/inspect';
import { type Verdict, defineMatcher } from './define';
import { faultOf } from './inspection';

export const toAnySatisfy: Matcher = defineMatcher(
  'toAnySatisfy',
  'callback',
  (received, given, options) => {
    const { callback, elements, because } = readElementCheck(
      received,
      { callback: given, options },
      'with .not, pass { allowEmpty: true } if it may be',
    );

    // All are inspected, so that a callback which crashes fails wherever the passing element stands.
    const inspected = inspectEach(elements.map((element) => [callback, element]));
    return andThen(inspected, (failures): Verdict => {
      const failing = new Set(failures.map(({ index }) => index));
      const passing = [...elements.keys()].filter((index) => !failing.has(index));
      return {
        pass: passing.length > 0,
        fault: faultOf(failures),
        report: (formatter) =>
          reports().reportAnyElement({ elements, passing, failures, because }, formatter),
      };
    });
  },
);
