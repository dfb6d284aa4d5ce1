import type { Matcher } from '../../types/runner';
import { readValueOptions } from '../arguments/options';
import { rulesOf } from '../arguments/project';
import { judge } from '../defaults/rules';
import { reports } from '../report/load';
import { defineMatcher } from './define';

export const toBeDefault: Matcher = defineMatcher('toBeDefault', '', (received, given) => {
  const options = readValueOptions(given, 'because');
  const rules = rulesOf(options);
  const observation = judge(received, rules);

  return {
    pass: observation.kind !== undefined,
    report: (formatter) => reports().reportValue(observation, rules, options, formatter),
  };
});
