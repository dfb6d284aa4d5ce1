import type { Matcher } from '../../types/runner';
import { readValueOptions } from '../arguments/options';
import { rulesOf } from '../arguments/project';
import { judge } from '../defaults/rules';
import { reportValue } from '../report/defaults';
import { defineMatcher } from './define';

export const toBeDefault: Matcher = defineMatcher('toBeDefault', '', (received, given) => {
  const options = readValueOptions(given, 'because');
  const rules = rulesOf(options);
  const observation = judge(received, rules);

  return {
    pass: observation.kind !== undefined,
    report: (formatter) => reportValue(observation, rules, options, formatter),
  };
});
