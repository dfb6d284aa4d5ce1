import type { Matcher } from '../../types/runner';
import { readOptions } from '../arguments/options';
import { WALK_OPTIONS, nothingToCheck, planWalk } from '../arguments/plan';
import { reports } from '../report/load';
import { walk } from '../walk/walk';
import { defineMatcher } from './define';

export const toHaveNoDefaults: Matcher = defineMatcher(
  'toHaveNoDefaults',
  '',
  (received, given) => {
    const options = readOptions(given, [...WALK_OPTIONS, 'because']);
    const plan = planWalk(received, options);
    const result = walk(plan);
    if (result.lookedAt === 0) throw nothingToCheck(received, result.hasExcepted);

    return {
      pass: result.findings.length === 0,
      report: (formatter) => reports().reportWalk(result, plan, options, formatter),
    };
  },
);
