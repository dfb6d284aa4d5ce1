import type { Matcher } from '../../types/runner';
import { mapperTypesAt } from '../arguments/call-types';
import { MAPPER_OPTIONS, readMapper } from '../arguments/mapper';
import { readOptions } from '../arguments/options';
import { deferred } from '../deferred/load';
import { Misuse } from '../errors/misuse';
import { firstSiteOf } from '../errors/stack';
import { andThen } from '../runtime/eventually';
import { type Verdict, defineMatcher } from './define';

export const toMapEveryField: Matcher = defineMatcher(
  'toMapEveryField',
  '',
  function (received, given) {
    if (this.isAsymmetric) throw new Misuse('toMapEveryField cannot be an asymmetric matcher');
    const { drive, findingsOf, reportCrash, reportMapping, setUp, study } = deferred();
    const options = readOptions(given, MAPPER_OPTIONS);
    const mapper = readMapper(received);
    const types = mapperTypesAt('toMapEveryField', firstSiteOf(this.origin()), mapper);
    const steps = study(setUp(mapper, { options, types, needsResultType: true }));

    return andThen(drive(steps), (runs): Verdict => {
      if ('error' in runs) {
        return {
          pass: false,
          fault: 'broken',
          report: (formatter) => reportCrash(runs, formatter),
        };
      }
      const findings = findingsOf(runs, options);
      return {
        pass: Object.values(findings).every(({ length }) => length === 0),
        report: (formatter) =>
          reportMapping({ findings, runs, options }, types?.optionTexts, formatter),
      };
    });
  },
);
