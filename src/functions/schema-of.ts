import type { SchemaOf } from '../../types/schemas';
import { typesAt } from '../arguments/call-types';
import { schemaFrom } from '../compiler/ask';
import { originAbove } from '../errors/origin';
import { firstSiteOf } from '../errors/stack';
import { guarded } from '../report/throw';

/**
 * Gives the JSON Schema of a type, by asking the project's compiler about this very call.
 *
 * @example
 * expect(dto).toHaveNoDefaults({ schema: schemaOf<OrderDto>() });
 */
export function schemaOf<Value>(): SchemaOf<Value> {
  const site = firstSiteOf(originAbove(schemaOf));
  const schema = guarded('schemaOf<T>()', schemaOf, () =>
    schemaFrom(typesAt('schemaOf', site).readings[0]),
  );
  return schema as SchemaOf<Value>;
}
