import { isObject } from '../../runtime/is-object';
import type { Target } from '../references';
import type { Discriminator, Keywords, Schema } from '../schema';
import type { Watch } from '../watch';

interface Document {
  readonly watch: Watch;
  readonly find: (reference: string) => Target | undefined;
  readonly schemaOf: (target: Target) => Schema;
}

/** Where a document keeps the schemas that a tag may name. */
const SHELVES = ['#/components/schemas', '#/definitions', '#/$defs'];

/** A tag names a schema through `mapping`, or else by the last step of that schema's reference. */
export function discriminatorOf(keywords: Keywords, document: Document): Discriminator | undefined {
  const { watch, find, schemaOf } = document;
  const { discriminator, oneOf, anyOf } = keywords;
  // OpenAPI 2 gives the property's name alone.
  const { propertyName: key, mapping } = isObject(discriminator)
    ? (watch.whole(discriminator) as Keywords)
    : { propertyName: discriminator, mapping: undefined };
  if (typeof key !== 'string') return undefined;

  const targets = new Map<string, Schema>();
  const add = (tag: string, ...references: string[]): void => {
    const target = references.map(find).find(Boolean);
    if (target && !targets.has(tag)) targets.set(tag, schemaOf(target));
  };
  for (const [tag, name] of Object.entries(isObject(mapping) ? watch.whole(mapping) : {})) {
    add(tag, ...SHELVES.map((shelf) => `${shelf}/${String(name)}`), String(name));
  }
  const union = oneOf ?? anyOf;
  for (const reference of union ? referencesIn(union, watch) : heirsOf(keywords, document)) {
    add(reference.replace(/.*\//, ''), reference);
  }
  return { key, targets };
}

function referencesIn(list: unknown, watch: Watch): string[] {
  const members: unknown[] = Array.isArray(list) ? watch.whole(list) : [];
  return members
    .map((member) => isObject(member) && watch.single(member, '$ref'))
    .filter((reference) => typeof reference === 'string');
}

/** The references of the named schemas that extend a parent by `allOf`, at any remove. */
function heirsOf(parent: Keywords, { watch, find }: Document): string[] {
  const isHeir = (schema: unknown, met: readonly unknown[]): boolean => {
    if (!isObject(schema) || met.includes(schema)) return false;
    return referencesIn(watch.single(schema, 'allOf'), watch)
      .map((reference) => find(reference)?.value)
      .some((base) => base === parent || isHeir(base, [...met, schema]));
  };
  return SHELVES.flatMap((shelf) =>
    Object.entries(watch.whole(Object(find(shelf)?.value) as object))
      .filter(([, schema]) => isHeir(schema, []))
      .map(([name]) => `${shelf}/${name}`),
  );
}
