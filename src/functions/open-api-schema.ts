import { guarded } from '../report/throw';
import { schemaReader } from '../schema/load';

/**
 * Gives the schema of a component, or of an operation's response, in an OpenAPI 2, 3.0 or 3.1
 * document. The status defaults to the operation's first 2xx.
 *
 * @example
 * expect(body).toHaveNoDefaults({ schema: openApiSchema(api, 'GET /users/{id}') });
 */
export function openApiSchema(document: object, name: string, status?: number | string): object {
  return guarded('openApiSchema(document, name)', openApiSchema, () =>
    schemaReader().fromOpenApi(document, name, status),
  );
}
