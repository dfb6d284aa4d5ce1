import type { MapperOptions, Mapping } from '../../types/mappers';
import { mapperTypesAt } from '../arguments/call-types';
import { MAPPER_OPTIONS, readMapper } from '../arguments/mapper';
import { readOptions } from '../arguments/options';
import { deferred } from '../deferred/load';
import { originAbove } from '../errors/origin';
import { firstSiteOf } from '../errors/stack';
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
  SkipPath extends string = never,
>(
  mapper: Mapper,
  options?: MapperOptions<Mapper, Drop, Skip, Except, AllowPath, SkipPath>,
): Mapping<Mapper> {
  const origin = originAbove(mappingOf);
  const mapping = guarded(CALL, mappingOf, () => {
    const { describeMapper, drive, reportCrash } = deferred();
    const checked = readOptions(options, MAPPER_OPTIONS);
    const given = readMapper(mapper);
    const types = mapperTypesAt('mappingOf', firstSiteOf(origin), given);
    return andThen(drive(describeMapper(given, { options: checked, types })), (outcome) => {
      if ('wires' in outcome) return outcome.wires;
      throw reportedError(CALL, (formatter) => reportCrash(outcome, formatter), origin);
    });
  });
  return mapping as Mapping<Mapper>;
}
