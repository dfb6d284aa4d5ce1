import type { Key } from '../paths/trail';

/** A JSON Schema as its author wrote it. */
export type Keywords = Readonly<Record<string, unknown>>;

export interface Union {
  readonly branches: readonly Schema[];
  /** `oneOf`: the value must not fit a second branch. */
  readonly isExclusive: boolean;
}

/** `if`, and the keywords by which one property depends on another. */
export interface Condition {
  readonly test: Schema;
  readonly met: Schema | undefined;
  readonly unmet: Schema | undefined;
}

/** OpenAPI's way to name a value's schema in one of its properties. */
export interface Discriminator {
  readonly key: string;
  readonly targets: ReadonlyMap<string, Schema>;
}

/** The keyword that says what a value is in JavaScript, where JSON has no word for it. */
export const JS_TYPE = 'x-js-type';

/** Lists the members of a class that are not public, which a mapper's result has all the same. */
export const HIDDEN_MEMBERS = 'x-hidden-members';

let lastId = 0;

/** One schema, in one form for all dialects, with its references followed. It may be in a cycle. */
export class Schema {
  readonly id = ++lastId;
  /** Allows nothing at all. */
  isNever = false;
  types: readonly string[] | undefined;
  jsType: string | undefined;
  /** `const` or `enum`. */
  values: readonly unknown[] | undefined;

  readonly properties = new Map<string, Schema>();
  required: readonly string[] = [];
  /** Sets of keys that must not all be there. */
  exclusions: readonly (readonly string[])[] = [];
  patterns: readonly (readonly [RegExp, Schema])[] = [];
  otherProperties: Schema | undefined;
  unevaluatedProperties: Schema | undefined;
  propertyNames: Schema | undefined;

  positions: readonly Schema[] = [];
  otherItems: Schema | undefined;
  unevaluatedItems: Schema | undefined;
  contains: Schema | undefined;

  /** `$ref` and `allOf`. */
  all: readonly Schema[] = [];
  unions: readonly Union[] = [];
  conditions: readonly Condition[] = [];
  not: Schema | undefined;
  discriminator: Discriminator | undefined;

  private flattened: Parts | undefined;

  /** @param keywords For those that need no translation, such as bounds and `format`. */
  constructor(public keywords: Keywords = {}) {}

  /** This schema and all that it includes whatever the value is, each after those that it extends. */
  get parts(): Parts {
    if (this.flattened) return this.flattened;
    const met = new Set<Schema>();
    const parts: Schema[] = [];
    const visit = (schema: Schema): void => {
      if (met.has(schema)) return;
      met.add(schema);
      schema.all.forEach(visit);
      parts.push(schema);
    };
    visit(this);
    return (this.flattened = parts);
  }

  /** The schemas that this one's own keywords give to a property or an element. */
  at(key: Key): Schema[] {
    const isIndex = typeof key === 'number';
    const named = isIndex ? this.positions.slice(key, key + 1) : this.naming(key);
    const other = isIndex ? this.otherItems : this.otherProperties;
    return named.length === 0 && other ? [other] : named;
  }

  naming(key: string): Schema[] {
    const property = this.properties.get(key);
    const named = property ? [property] : [];
    for (const [pattern, schema] of this.patterns) if (pattern.test(key)) named.push(schema);
    return named;
  }
}

/** Schemas that all apply to one value. */
export type Parts = readonly Schema[];

export function schemasAt(parts: Parts, key: Key): Parts {
  const evaluated: Schema[] = [];
  for (const part of parts) evaluated.push(...part.at(key));
  if (evaluated.length > 0) return evaluated;
  return parts.flatMap(
    (part) => (typeof key === 'number' ? part.unevaluatedItems : part.unevaluatedProperties) ?? [],
  );
}

/** The names that the parts declare, forbidden ones too. */
export function namesOf(parts: Parts): string[] {
  return [
    ...new Set(parts.flatMap(({ properties, required }) => [...properties.keys(), ...required])),
  ];
}

/** How many positions the longest tuple among the parts has. */
export function lengthOf(parts: Parts): number {
  return parts.reduce(
    (most, { positions }) => (positions.length > most ? positions.length : most),
    0,
  );
}

/** `additionalProperties: false` does not count: converters put it on each part of an intersection. */
export function isForbidden(parts: Parts, key: string): boolean {
  return parts.some(
    (part) =>
      part.exclusions.some((keys) => keys.length === 1 && keys[0] === key) ||
      part.naming(key).some((schema) => schema.parts.some(({ isNever }) => isNever)),
  );
}

/** Whether a property may only be sent to an API, as a password may. */
export function isWriteOnly(parts: Parts, key: string): boolean {
  return parts.some((part) =>
    part.properties.get(key)?.parts.some(({ keywords }) => keywords.writeOnly === true),
  );
}

/** Whether the parts leave room for nothing but `null` and `undefined`. */
export function isVoid(parts: Parts): boolean {
  return parts.some(
    ({ isNever, types, values }) =>
      isNever ||
      types?.every((type) => type === 'null') === true ||
      values?.every((value) => value === null),
  );
}

/** Whether the way to a parent led through this branch of it, which leaves nothing to decide. */
export function isHeirAmong(certain: ReadonlySet<Schema>, branch: Schema, parent: Schema): boolean {
  return [branch, ...branch.all].some(
    (heir) => heir !== parent && certain.has(heir) && heir.parts.includes(parent),
  );
}
