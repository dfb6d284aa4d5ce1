import type { Matcher } from '../../types/runner';
import { RULE_OPTIONS, readOptions } from '../arguments/options';
import { checkList, namedCheckOf } from '../arguments/properties';
import { Misuse } from '../errors/misuse';
import { reports } from '../report/load';
import { isObjectLiteral } from '../values/prototypes';
import { checkChecklist } from '../walk/checklist';
import { defineMatcher } from './define';

export const toHavePropertiesSet: Matcher = defineMatcher(
  'toHavePropertiesSet',
  'properties',
  (received, properties, given) => {
    const options = readOptions(given, [...RULE_OPTIONS, 'because']);
    const check = namedCheckOf(received, options);

    if (Array.isArray(properties)) {
      checkList(check, properties);
    } else if (isObjectLiteral(properties)) {
      checkChecklist(check, properties);
    } else {
      throw new Misuse('properties must be an array of paths and selectors, or a checklist', {
        label: 'Properties',
        value: properties,
      });
    }

    return {
      pass: check.passes,
      report: (formatter) => reports().reportProperties(check, options, formatter),
    };
  },
);
