import type { HolderOptions, MapperRow } from '../../types/holders';
import { typesAt } from '../arguments/call-types';
import { deferred } from '../deferred/load';
import { originAbove } from '../errors/origin';
import { firstSiteOf } from '../errors/stack';
import { guarded } from '../report/throw';

/**
 * Gives a row for `test.each` for each mapper in a module, a class or an instance. Each knows its own
 * types, and its sources hold real instances of the project's classes.
 *
 * @example
 * test.each(mappersIn(mappers))('%s', async (_, mapper) => {
 *   expect(await gapsOf(mapper)).toMatchSnapshot();
 * });
 */
export function mappersIn<Holder extends object>(
  holder: Holder,
  options?: HolderOptions<Holder>,
): MapperRow[] {
  const site = firstSiteOf(originAbove(mappersIn));
  return guarded('mappersIn(holder)', mappersIn, () => {
    const call = typesAt('mappersIn', site);
    return deferred().listMappers(holder, options, call, site?.file ?? '');
  });
}
