import { Misuse } from '../../errors/misuse';
import type { Key } from '../../paths/trail';
import { isObject } from '../../runtime/is-object';
import { JS_TYPE, type Keywords } from '../schema';
import { withoutForbiddenKeys } from './joi';

interface Issue {
  readonly message: string;
  readonly path?: readonly (Key | { readonly key: Key })[];
  readonly code?: string;
  readonly type?: string;
}

interface Standard {
  readonly vendor?: string;
  readonly validate?: (value: unknown) => { readonly issues?: readonly Issue[] } | Promise<unknown>;
  readonly jsonSchema?: { readonly output?: (options: object) => Keywords };
}

/** Their schemas cannot be changed, so one conversion will do. */
const IMMUTABLE = new Set(['arktype', 'effect', 'joi', 'valibot', 'zod']);
const converted = new WeakMap<object, Keywords>();

const DATE = { type: 'string', format: 'date-time', [JS_TYPE]: 'Date' };
const BIGINT = { type: 'integer', [JS_TYPE]: 'bigint' };

/** What stands for the types that JSON Schema has no word for, by their names in Zod and Valibot. */
function schemaOfJsType(type: unknown): Keywords | undefined {
  if (type === 'date') return DATE;
  if (type === 'bigint') return BIGINT;
  if (type === 'undefined' || type === 'void') return { not: {} };
  const isOpaque = [
    'custom',
    'file',
    'instance',
    'map',
    'nan',
    'promise',
    'set',
    'symbol',
    'transform',
  ];
  return isOpaque.includes(type as string) ? { [JS_TYPE]: type } : undefined;
}

/** For `z.instanceof(Class)` and `v.instance(Class)`. */
function instanceOf(Class: unknown): Keywords | undefined {
  if (typeof Class !== 'function') return undefined;
  return Class.name === 'Date' ? DATE : { [JS_TYPE]: Class.name };
}

interface Zod {
  readonly _zod: { readonly def: Keywords; readonly bag?: Keywords };
}

/** Each library reads its own options. Without them, all throw on a date. */
const LIBRARY_OPTIONS = {
  // Zod
  unrepresentable: 'any',
  override({ zodSchema, jsonSchema }: { zodSchema: Zod; jsonSchema: object }) {
    const { def, bag } = zodSchema._zod;
    Object.assign(
      jsonSchema,
      schemaOfJsType(def.type),
      instanceOf(bag?.Class),
      innerOfZod(def),
      ...boundsOfZod(def),
    );
  },
  // ArkType
  fallback({ code, base, domain, proto, after, before }: Keywords): Keywords {
    const known = base as Keywords;
    if (code === 'date') {
      return {
        ...known,
        ...DATE,
        ...(isObject(after) && { minimum: Number(after) }),
        ...(isObject(before) && { maximum: Number(before) }),
      };
    }
    if (code === 'proto') return { ...known, [JS_TYPE]: (proto as () => void).name };
    return { ...known, ...(code === 'domain' && schemaOfJsType(domain)) };
  },
  // Valibot
  errorMode: 'ignore',
  overrideSchema: ({ valibotSchema }: Record<string, Keywords | undefined>) =>
    instanceOf(valibotSchema?.class) ?? schemaOfJsType(valibotSchema?.type),
  overrideAction: ({ valibotAction }: Record<string, Keywords | undefined>) =>
    /^(?:raw_)?transform$|^parse_json$/.test(String(valibotAction?.type))
      ? schemaOfJsType('transform')
      : undefined,
};

/** Zod passes over the bounds of a date or a bigint. */
function boundsOfZod({ type, checks = [] }: Keywords): Keywords[] {
  if (type !== 'date' && type !== 'bigint') return [];
  return (checks as Zod[]).map(({ _zod: { def } }) => {
    const [closed, open] =
      def.check === 'less_than' ? ['maximum', 'exclusiveMaximum'] : ['minimum', 'exclusiveMinimum'];
    const keyword = def.check === 'multiple_of' ? 'multipleOf' : def.inclusive ? closed : open;
    return def.value === undefined ? {} : { [keyword]: Number(def.value) };
  });
}

const converting = new Set<unknown>();

/** Zod passes over the inside of a map or a set. One that contains itself is followed once. */
function innerOfZod({ type, keyType, valueType }: Keywords): Keywords | undefined {
  if ((type !== 'map' && type !== 'set') || converting.has(valueType)) return undefined;
  converting.add(valueType);
  try {
    const values = fromStandardSchema(valueType as object);
    if (type === 'set') {
      return { type: 'array', items: values, uniqueItems: true, [JS_TYPE]: 'Set' };
    }
    const propertyNames = fromStandardSchema(keyType as object);
    return { type: 'object', propertyNames, additionalProperties: values, [JS_TYPE]: 'Map' };
  } finally {
    converting.delete(valueType);
  }
}

/** The output side of a Standard JSON Schema source, unless it has no converter. */
export function fromStandardSchema(source: object): Keywords | undefined {
  const { vendor = 'given', jsonSchema } = (source as { '~standard': Standard })['~standard'];
  if (!jsonSchema?.output) return undefined;
  let schema = converted.get(source);
  try {
    schema ??= jsonSchema.output({ target: 'draft-2020-12', libraryOptions: LIBRARY_OPTIONS });
  } catch (error) {
    throw new Misuse(
      `the ${vendor} schema cannot give JSON Schema (${String(error)}). Pass a JSON Schema object instead`,
    );
  }
  if (vendor === 'joi' && !converted.has(source)) schema = withoutForbiddenKeys(schema, source);
  if (IMMUTABLE.has(vendor)) converted.set(source, schema);
  return schema;
}

/** Where a value fails the checks that are functions, which JSON Schema knows nothing of. */
export function refinementsFailedBy(
  value: unknown,
  source: object,
): { keys: Key[]; message: string }[] {
  const result = (source as { '~standard'?: Standard })['~standard']?.validate?.(value);
  const issues = result && 'issues' in result ? Array.from(result.issues ?? []) : [];
  // Other issues may only mean that the schema takes one type and gives another.
  return issues
    .filter(({ code, type }) =>
      /^(?:custom|predicate|check|invalid_format)$/.test(code ?? type ?? ''),
    )
    .map(({ path = [], message }) => ({
      keys: Array.from(path, (step) => (isObject(step) ? step.key : step)),
      message,
    }));
}
