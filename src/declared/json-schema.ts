import { isObject } from '../is-object';
import { Misuse } from '../misuse';
import { unescape } from '../node';
import { quote } from '../paths/print';
import type { Key } from '../paths/trail';

/** The keywords that say which properties there are, or which branch of a union is meant. */
export interface JsonSchema {
  readonly $ref?: unknown;
  readonly allOf?: unknown;
  readonly anyOf?: unknown;
  readonly oneOf?: unknown;
  readonly type?: unknown;
  readonly const?: unknown;
  readonly enum?: unknown;
  readonly properties?: unknown;
  readonly patternProperties?: unknown;
  readonly additionalProperties?: unknown;
  readonly required?: unknown;
  readonly prefixItems?: unknown;
  readonly items?: unknown;
  readonly additionalItems?: unknown;
  readonly not?: unknown;
}

export function listOf(keyword: unknown): readonly unknown[] {
  return Array.isArray(keyword) ? keyword : [];
}

function entriesOf(keyword: unknown): [string, unknown][] {
  return isObject(keyword) ? Object.entries(keyword) : [];
}

/** Before 2020-12, a tuple's positions stood in `items`. */
function positionsOf(schema: JsonSchema): readonly unknown[] {
  return listOf(schema.prefixItems ?? schema.items);
}

/** The properties and tuple positions that one schema names, but for those it forbids. */
export function keysOf(schema: JsonSchema): Key[] {
  const isForbidden = (property: unknown): boolean =>
    property === false ||
    (isObject(property) && 'not' in property && JSON.stringify(property.not) === '{}');
  return [
    ...entriesOf(schema.properties).flatMap(([key, property]) =>
      isForbidden(property) ? [] : key,
    ),
    ...listOf(schema.required).filter((key) => typeof key === 'string'),
    ...positionsOf(schema).keys(),
  ];
}

/** The schemas that apply to one property or element. */
export function schemasAt(schema: JsonSchema, key: Key): unknown[] {
  if (typeof key === 'number') {
    const rest = Array.isArray(schema.items) ? schema.additionalItems : schema.items;
    return [positionsOf(schema)[key] ?? rest];
  }
  const matching = entriesOf(schema.patternProperties)
    .filter(([pattern]) => new RegExp(pattern).test(key))
    .map(([, property]) => property);
  if (isObject(schema.properties) && Object.hasOwn(schema.properties, key)) {
    matching.push((schema.properties as Record<string, unknown>)[key]);
  }
  return matching.length > 0 ? matching : [schema.additionalProperties];
}

/** Follows a `$ref` that is a JSON Pointer into the document. */
export function resolve(reference: string, document: object): unknown {
  const [start, ...steps] = reference.split('/');
  let target: unknown = start === '#' ? document : undefined;
  for (const step of steps) {
    const key = unescape(step).replaceAll('~1', '/').replaceAll('~0', '~');
    target =
      isObject(target) && Object.hasOwn(target, key)
        ? (target as Record<string, unknown>)[key]
        : undefined;
  }
  if (isObject(target) || typeof target === 'boolean') return target;
  throw new Misuse(
    `the schema's $ref ${quote(reference)} does not resolve. ` +
      'It must point into the object that is passed, as "#/$defs/Order" does',
  );
}

/** Every schema that the root leads to. A broken `$ref` throws, whether a value gets there or not. */
export function reachableFrom(document: object): JsonSchema[] {
  const reached = new Set<JsonSchema>([document]);
  for (const schema of reached) {
    const next = [
      typeof schema.$ref === 'string' && resolve(schema.$ref, document),
      ...[schema.allOf, schema.anyOf, schema.oneOf, schema.prefixItems, schema.items].flat(),
      ...[schema.properties, schema.patternProperties].flatMap(entriesOf).map(([, each]) => each),
      schema.additionalProperties,
      schema.additionalItems,
    ];
    for (const each of next.filter(isObject)) reached.add(each);
  }
  return [...reached];
}
