import type { Matcher } from '../../types/runner';
import { mapperTypesAt } from '../arguments/call-types';
import { readOptions } from '../arguments/options';
import { Misuse } from '../errors/misuse';
import { firstSiteOf } from '../errors/stack';
import { findingsOf } from '../mapping/findings';
import { drive } from '../mapping/lab';
import { MAPPER_OPTIONS, readMapper, studyMapper } from '../mapping/subject';
import { reportCrash, reportMapping } from '../report/mapping';
import { andThen } from '../runtime/eventually';
import { type Verdict, defineMatcher } from './define';

export const toMapEveryField: Matcher = defineMatcher(
  'toMapEveryField',
  '',
  function (received, given) {
    if (this.isAsymmetric) throw new Misuse('toMapEveryField cannot be an asymmetric matcher');
    const options = readOptions(given, MAPPER_OPTIONS);
    const mapper = readMapper(received);
    const types = mapperTypesAt('toMapEveryField', firstSiteOf(this.origin()));

    return andThen(drive(studyMapper(mapper, options, types, true)), (trials): Verdict => {
      if ('error' in trials) {
        return {
          pass: false,
          fault: 'broken',
          report: (formatter) => reportCrash(trials, formatter),
        };
      }
      const findings = findingsOf(trials);
      return {
        pass: findings.length === 0,
        report: (formatter) => reportMapping(findings, trials, options, formatter),
      };
    });
  },
);
