import type { Matcher } from '../../types/runner';
import { MAPPER_OPTIONS } from '../arguments/mapper';
import { readMapperCall } from '../arguments/mapper-call';
import { readOptions } from '../arguments/options';
import { deferred } from '../deferred/load';
import { Misuse } from '../errors/misuse';
import { andThen } from '../runtime/eventually';
import { type Verdict, broken, defineMatcher } from './define';

export const toMapEveryField: Matcher = defineMatcher(
  'toMapEveryField',
  '',
  function (received, given) {
    if (this.isAsymmetric) throw new Misuse('toMapEveryField cannot be an asymmetric matcher');
    const { checkMapper, drive, reportCrash, reportMapping, warnIfInterrupted } = deferred();
    const options = readOptions(given, MAPPER_OPTIONS);
    const call = readMapperCall('toMapEveryField', this.site, received, options);

    return andThen(
      drive(() => checkMapper(call)),
      (study): Verdict => {
        if ('error' in study) return broken((formatter) => reportCrash(study, formatter));
        warnIfInterrupted(study.evidence);
        return {
          pass: Object.values(study.findings).every(({ length }) => length === 0),
          report: (formatter) => reportMapping(study, call.types?.optionTexts, formatter),
        };
      },
    );
  },
);
