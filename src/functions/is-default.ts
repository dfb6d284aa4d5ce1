import type { ValueOptions } from '../../types/options';
import { readValueOptions } from '../arguments/options';
import { rulesOf } from '../arguments/project';
import { judge } from '../defaults/rules';
import { guarded } from '../report/throw';

/**
 * Judges one value, as `toBeDefault` does.
 *
 * @example
 * isDefault('0001-01-01T00:00:00Z'); // true
 */
export function isDefault(value: unknown, options?: ValueOptions): boolean {
  return guarded('isDefault(value)', isDefault, () => {
    const rules = rulesOf(readValueOptions(options));
    return judge(value, rules).kind !== undefined;
  });
}
