import type { SchemaOf } from '../../types/schemas';
import { schemaFrom } from '../compiler/ask';
import { firstSiteOf } from '../report/stack';
import { originAbove } from '../scope/errors';
import { guarded } from './errors';
import { typesAt } from './types-at';

/**
 * Gives the JSON Schema of a type, by asking the project's compiler about this very call.
 *
 * @example
 * expect(dto).toHaveNoDefaults({ schema: schemaOf<OrderDto>() });
 */
export function schemaOf<Value>(): SchemaOf<Value> {
  const site = firstSiteOf(originAbove(schemaOf));
  const schema = guarded('schemaOf<T>()', schemaOf, () => schemaFrom(typesAt('schemaOf', site)[0]));
  return schema as SchemaOf<Value>;
}
