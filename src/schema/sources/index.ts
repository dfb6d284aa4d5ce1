import { Misuse } from '../../errors/misuse';
import { isObjectLiteral, isOwnEnumerable } from '../../values/prototypes';
import type { Keywords } from '../schema';
import { fromStandardSchema } from './standard';

const ADVICE = 'Pass a JSON Schema object instead';

/** Gives the JSON Schema of whatever stands where a schema should, or says what to pass. */
export function toJsonSchema(source: object): Keywords {
  // What `z.toJSONSchema` returns has a hidden `~standard` too, and was converted as its user wants.
  const isConverted =
    '$schema' in source || (isObjectLiteral(source) && !isOwnEnumerable(source, '~standard'));
  if ('~standard' in source && !isConverted) {
    const converted = fromStandardSchema(source);
    if (converted) return converted;
  }
  const refusal = refusalOf(source, isConverted);
  if (refusal) throw new Misuse(refusal);
  return source as Keywords;
}

function refusalOf(source: object, isConverted: boolean): string | undefined {
  const { openapi, swagger, $ref, '~standard': standard } = source as Keywords;
  if (typeof (openapi ?? swagger) === 'string' && $ref === undefined) {
    return "the schema is a whole OpenAPI document. Pass openApiSchema(document, 'GET /users/{id}'), or a component's name";
  }
  if (isConverted) return undefined;
  if ('ast' in source) {
    return `the effect schema cannot give JSON Schema. ${ADVICE}: JSONSchema.make(schema), or Schema.toStandardJSONSchemaV1(schema) from Effect 4 on`;
  }
  if ('_def' in source && !('_zod' in source)) {
    return `the zod schema cannot give JSON Schema. ${ADVICE}: for Zod 3, zodToJsonSchema(schema), or schemaOf<z.infer<typeof schema>>()`;
  }
  if (standard) {
    const { vendor = 'given' } = standard as { vendor?: string };
    const example = { zod: 'z.toJSONSchema(schema)', valibot: 'toStandardJsonSchema(schema)' }[
      vendor
    ];
    return `the ${vendor} schema cannot give JSON Schema. ${ADVICE}, made by the library's converter${example ? `: ${example}` : ''}`;
  }
  if (typeof source !== 'function') return undefined;
  return `the schema is a class or a function, whose fields cannot be read at run time. Pass schemaOf<${source.name || 'Type'}>()`;
}
