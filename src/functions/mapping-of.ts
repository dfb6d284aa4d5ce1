import type { MapperOptions, Mapping } from '../../types/mappers';
import { mapperTypesAt } from '../arguments/call-types';
import { readOptions } from '../arguments/options';
import { originAbove } from '../errors/origin';
import { firstSiteOf } from '../errors/stack';
import { drive } from '../mapping/lab';
import { MAPPER_OPTIONS, readMapper, studyMapper } from '../mapping/subject';
import { describeWiring } from '../mapping/wiring';
import { reportCrash } from '../report/mapping';
import { guarded, reportedError } from '../report/throw';
import { andThen } from '../runtime/eventually';

const CALL = 'mappingOf(mapper)';

/**
 * Runs a mapper as `toMapEveryField` does, and gives each path of the result with the source fields
 * that it follows. In a snapshot, that puts a wrong wire in front of a reviewer.
 *
 * @example
 * mappingOf(toUserDto); // { id: ['id'], name: ['first_name', 'last_name'] }
 */
export function mappingOf<
  Mapper extends (source: never) => unknown,
  Drop extends string = never,
  Skip extends string = never,
  Except extends string = never,
  AllowPath extends string = never,
>(mapper: Mapper, options?: MapperOptions<Mapper, Drop, Skip, Except, AllowPath>): Mapping<Mapper> {
  const origin = originAbove(mappingOf);
  const mapping = guarded(CALL, mappingOf, () => {
    const checked = readOptions(options, MAPPER_OPTIONS);
    const steps = studyMapper(
      readMapper(mapper),
      checked,
      mapperTypesAt('mappingOf', firstSiteOf(origin)),
      false,
    );
    return andThen(drive(steps), (trials) => {
      if ('error' in trials) {
        throw reportedError(CALL, (formatter) => reportCrash(trials, formatter), origin);
      }
      return describeWiring(trials);
    });
  });
  return mapping as Mapping<Mapper>;
}
