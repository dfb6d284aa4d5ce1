import type { Matcher } from '../../types/runner';
import { readOptions } from '../arguments/options';
import { rulesOf } from '../arguments/project';
import { checkList } from '../arguments/properties';
import { checkChecklist, isObjectLiteral } from '../declared/checklist';
import { Misuse } from '../misuse';
import { reportProperties } from '../report/defaults';
import { NamedCheck } from '../walk/named';
import { defineMatcher } from './define';

export const toHavePropertiesSet: Matcher = defineMatcher(
  'toHavePropertiesSet',
  'properties',
  (received, properties, given) => {
    const options = readOptions(given, ['allow', 'because', 'isDefault']);
    const check = new NamedCheck(received, rulesOf(options));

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
      report: (formatter) => reportProperties(check, options, formatter),
    };
  },
);
