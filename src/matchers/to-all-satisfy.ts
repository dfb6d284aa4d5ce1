import type { Matcher } from '../../types/runner';
import { readElementCheck } from '../arguments/callbacks';
import { defineMatcher } from './define';
import { verdictOnElements } from './inspection';

export const toAllSatisfy: Matcher = defineMatcher(
  'toAllSatisfy',
  'callback',
  (received, given, options) => {
    const { callback, elements, because } = readElementCheck(
      received,
      { callback: given, options },
      'pass { allowEmpty: true } if it may be',
    );

    return verdictOnElements(
      elements,
      elements.map(() => callback),
      because,
    );
  },
);
