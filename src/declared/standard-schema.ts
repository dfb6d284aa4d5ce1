import { isObject } from '../is-object';
import { Misuse } from '../misuse';

interface StandardProperties {
  readonly vendor?: string;
  readonly jsonSchema?: { readonly output?: (options: object) => object };
}

/** JSON Schema has no word for a `Date`. Zod and ArkType throw on one unless told to let it be. */
const CONVERSION = {
  target: 'draft-2020-12',
  libraryOptions: { unrepresentable: 'any', fallback: ({ base }: { base: unknown }) => base },
};

const converted = new WeakMap<object, object>();

/** Gives the JSON Schema of a Standard JSON Schema source. Any other object is one already. */
export function toJsonSchema(source: object): object {
  const standard = (source as { '~standard'?: StandardProperties })['~standard'];
  // What `z.toJSONSchema` returns is both, and was converted the way its user wants.
  if (!isObject(standard) || '$schema' in source) return source;

  const schema = converted.get(source) ?? convert(standard);
  converted.set(source, schema);
  return schema;
}

function convert({ vendor = 'given', jsonSchema }: StandardProperties): object {
  let reason = '';
  try {
    if (jsonSchema?.output) return jsonSchema.output(CONVERSION);
  } catch (error) {
    reason = ` (${String(error)})`;
  }
  throw new Misuse(
    `the ${vendor} schema cannot give JSON Schema${reason}. Pass a JSON Schema object instead, ` +
      "made by the library's converter: z.toJSONSchema(schema) for Zod Mini, for example",
  );
}
