import type { MakeOption } from '../../types/options';
import type { Uninferred, Untyped } from '../../types/paths';
import type { Overrides, SchemaSource } from '../../types/schemas';
import { readOptions } from '../arguments/options';
import { makeOf } from '../arguments/project';
import { deferred } from '../deferred/load';
import { guarded } from '../report/throw';

/**
 * Makes a value in which every property that the schema declares is there and set. It is the same
 * on each run, and no two of its strings, numbers or dates are equal.
 *
 * @example
 * const row = filled(schemaOf<UserRow>(), { role: 'admin' });
 */
export function filled<Value = Untyped>(
  schema: SchemaSource<Value>,
  overrides?: Uninferred<Overrides<Value>>,
  options?: MakeOption,
): Value {
  return guarded('filled(schema)', filled, () => {
    readOptions({ schema: (schema as unknown) ?? null }, ['schema']);
    return deferred().makeFixture(
      schema,
      overrides,
      makeOf(readOptions(options, ['make'])),
    ) as Value;
  });
}
