import type { Matcher } from '../../types/runner';
import { readCallback, readElements } from '../arguments/callbacks';
import { readReasonOrOptions } from '../arguments/options';
import { Misuse } from '../errors/misuse';
import { defineMatcher } from './define';
import { verdictOnElements } from './inspection';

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

    return verdictOnElements(readElements(received), callbacks, because);
  },
);
