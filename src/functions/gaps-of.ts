import type { Gaps, MapperOptions, DataOf } from '../../types/mappers';
import { originAbove } from '../errors/origin';
import { askAboutMapper } from './ask-about-mapper';

/**
 * Gives what `toMapEveryField` finds as data, for a snapshot: the paths of each finding that occurs.
 * A forgotten new column then adds a line, and a secret that starts to leak takes one away.
 *
 * @example
 * gapsOf(toUserDto); // { dropped: ['office', 'pin'], 'never set': ['photo'] }
 */
export function gapsOf<
  Mapper extends (...args: never) => unknown,
  Drop extends string = never,
  Skip extends string = never,
  Except extends string = never,
  AllowPath extends string = never,
  SkipPath extends string = never,
>(
  mapper: Mapper,
  options?: MapperOptions<Mapper, Drop, Skip, Except, AllowPath, SkipPath>,
): DataOf<Mapper, Gaps> {
  return askAboutMapper('gapsOf', originAbove(gapsOf), mapper, options) as DataOf<Mapper, Gaps>;
}
