import type { Matcher } from '../../types/runner';
import { readRoundTripArguments } from '../arguments/mapper';
import { readMapperCall } from '../arguments/mapper-call';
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
    const {
      mapper,
      types,
      options: all,
    } = readMapperCall('toRoundTrip', this.site, received, options);
    // A row's other options are about the result's type, or about findings that a round trip lacks.
    const call = { mapper, types, options: { ...options, from: all.from, make: all.make } };

    return andThen(
      drive(() => checkRoundTrip(call, back)),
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
