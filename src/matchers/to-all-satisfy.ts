import type { Matcher } from '../../types/runner';
import { readCallback, readElements } from '../arguments/callbacks';
import { readReasonOrOptions } from '../arguments/options';
import { NothingToCheck } from '../errors/misuse';
import { defineMatcher } from './define';
import { verdictOnElements } from './inspection';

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

    return verdictOnElements(
      elements,
      elements.map(() => callback),
      because,
    );
  },
);
