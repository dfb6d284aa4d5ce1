import type { Matcher } from '../../types/runner';
import { Reader } from '../defaults/reader';
import { judge } from '../defaults/rules';
import { rulesOf } from '../arguments/project';
import { readOptions } from '../arguments/options';
import { reportValue } from '../report/defaults';
import { defineMatcher } from './define';

export const toBeDefault: Matcher = defineMatcher('toBeDefault', '', (received, given) => {
  const options = readOptions(given, ['allow', 'because', 'isDefault']);
  const rules = rulesOf(options);
  const judgement = judge(received, rules, new Reader());

  return {
    pass: judgement.kind !== undefined,
    report: (formatter) => reportValue(judgement, rules, options, formatter),
  };
});
