import type { Matcher } from '../../types/runner';
import { mapperTypesAt } from '../arguments/call-types';
import { readMapper, readRoundTripArguments } from '../arguments/mapper';
import { deferred } from '../deferred/load';
import { Misuse } from '../errors/misuse';
import { andThen } from '../runtime/eventually';
import { type Verdict, broken, defineMatcher } from './define';

export const toRoundTrip: Matcher = defineMatcher(
  'toRoundTrip',
  'back',
  function (received, ...args) {
    if (this.isAsymmetric) throw new Misuse('toRoundTrip cannot be an asymmetric matcher');
    const { checkRoundTrip, drive, reportCrash, reportRoundTrip } = deferred();
    const { back, options } = readRoundTripArguments(args);
    const mapper = readMapper(received);
    const types = mapperTypesAt('toRoundTrip', this.site(), mapper);

    return andThen(
      drive(() => checkRoundTrip(mapper, back, { options, types })),
      (failures): Verdict => {
        if ('error' in failures) return broken((formatter) => reportCrash(failures, formatter));
        return {
          pass: failures.length === 0,
          report: (formatter) => reportRoundTrip(failures, options, formatter),
        };
      },
    );
  },
);
