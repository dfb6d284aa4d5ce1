import type { Finding, WalkOptions } from '../../types/options';
import { readOptions } from '../arguments/options';
import { WALK_OPTIONS, planWalk } from '../arguments/plan';
import { guarded } from '../report/throw';
import { UNLOADED } from '../values/shape';
import { walk } from '../walk/walk';

/**
 * Lists every default inside a value, in document order.
 *
 * @example
 * findDefaults({ id: 0, name: 'Ada' }); // [{ path: 'id', kind: 'zero', value: 0 }]
 */
export function findDefaults<Value, Path extends string = never, AllowPath extends string = never>(
  value: Value,
  options?: WalkOptions<Value, Path, AllowPath>,
): Finding[] {
  return guarded('findDefaults(value)', findDefaults, () => {
    const plan = planWalk(value, readOptions(options, WALK_OPTIONS));
    return walk(plan).findings.map((found) => ({
      path: plan.print(found.trail),
      kind: found.kind,
      value: found.value === UNLOADED ? undefined : found.value,
    }));
  });
}
