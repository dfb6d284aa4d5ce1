import type { DataOf, MapperOptions, Mapping } from '../../types/mappers';
import { originAbove } from '../errors/origin';
import { askAboutMapper } from './ask-about-mapper';

/**
 * Runs a mapper as `toMapEveryField` does, and gives each path of the result with the source fields
 * that it follows. In a snapshot, that puts a wrong wire in front of a reviewer.
 *
 * @example
 * mappingOf(toUserDto); // { id: ['id'], name: ['first_name', 'last_name'] }
 */
export function mappingOf<
  Mapper extends (...args: never) => unknown,
  Drop extends string = never,
  Skip extends string = never,
  Except extends string = never,
  AllowPath extends string = never,
  SkipPath extends string = never,
>(
  mapper: Mapper,
  options?: MapperOptions<Mapper, Drop, Skip, Except, AllowPath, SkipPath>,
): DataOf<Mapper, Mapping> {
  return askAboutMapper('mappingOf', originAbove(mappingOf), mapper, options) as DataOf<
    Mapper,
    Mapping
  >;
}
