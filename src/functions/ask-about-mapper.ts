import { mapperTypesAt } from '../arguments/call-types';
import { MAPPER_OPTIONS, readMapper } from '../arguments/mapper';
import { readOptions } from '../arguments/options';
import { deferred } from '../deferred/load';
import { originAbove } from '../errors/origin';
import { firstSiteOf } from '../errors/stack';
import { guarded, reportedError } from '../report/throw';
import { andThen } from '../runtime/eventually';

/** The body of `gapsOf` and of `mappingOf`. Any error points at the line that called `caller`. */
export function askAboutMapper(
  caller: (...args: never[]) => unknown,
  name: 'gapsOf' | 'mappingOf',
  mapper: unknown,
  options: unknown,
): unknown {
  const call = `${name}(mapper)`;
  const origin = originAbove(caller);
  return guarded(call, caller, () => {
    const { describeGaps, describeMapper, drive, reportCrash } = deferred();
    const describe = name === 'gapsOf' ? describeGaps : describeMapper;
    const checked = readOptions(options, MAPPER_OPTIONS);
    const given = readMapper(mapper);
    const types = mapperTypesAt(name, firstSiteOf(origin), given);
    return andThen(
      drive(() => describe(given, { options: checked, types })),
      (outcome) => {
        if ('data' in outcome) return outcome.data;
        throw reportedError(call, (formatter) => reportCrash(outcome, formatter), origin);
      },
    );
  });
}
