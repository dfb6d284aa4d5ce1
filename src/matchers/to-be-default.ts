import type { Matcher } from '../../types/runner';
import { readOptions } from '../arguments/options';
import { rulesOf } from '../arguments/project';
import { judge } from '../defaults/rules';
import { reportValue } from '../report/defaults';
import { defineMatcher } from './define';

export const toBeDefault: Matcher = defineMatcher('toBeDefault', '', (received, given) => {
  const options = readOptions(given, ['allow', 'because', 'isDefault']);
  const rules = rulesOf(options);
  const judgement = judge(received, rules);

  return {
    pass: judgement.kind !== undefined,
    report: (formatter) => reportValue(judgement, rules, options, formatter),
  };
});
