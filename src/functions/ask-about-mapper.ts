import { MAPPER_OPTIONS } from '../arguments/mapper';
import { readMapperCall } from '../arguments/mapper-call';
import { readOptions } from '../arguments/options';
import { deferred } from '../deferred/load';
import type { Origin } from '../errors/origin';
import { firstSiteOf } from '../errors/stack';
import { guarded, reportedError } from '../report/throw';
import { andThen } from '../runtime/eventually';

/**
 * The body of `gapsOf` and of `mappingOf`.
 * @param origin The user's call. It is too late to mark it here: Bun drops the frame of a function that ends in a call.
 */
export function askAboutMapper(
  name: 'gapsOf' | 'mappingOf',
  origin: Origin,
  mapper: unknown,
  options: unknown,
): unknown {
  const call = `${name}(mapper)`;
  return guarded(call, origin, () => {
    const { describeGaps, describeMapper, drive, reportCrash, warnIfInterrupted } = deferred();
    const describe = name === 'gapsOf' ? describeGaps : describeMapper;
    const checked = readOptions(options, MAPPER_OPTIONS);
    const asked = readMapperCall(name, () => firstSiteOf(origin), mapper, checked);
    return andThen(
      drive(() => describe(asked)),
      (outcome) => {
        if ('error' in outcome) {
          throw reportedError(call, (formatter) => reportCrash(outcome, formatter), origin);
        }
        warnIfInterrupted(outcome.evidence);
        return outcome.data;
      },
    );
  });
}
