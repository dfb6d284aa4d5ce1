import { isObject } from '../is-object';
import type { Key } from '../paths/trail';
import { MISSING, type Reader } from '../values/reader';
import type { Branch, Branches } from './branches';
import { type JsonSchema, keysOf, listOf } from './json-schema';

/** A branch, with what tells it from the others worked out once. */
export interface Candidate {
  readonly branch: Branch;
  readonly properties: ReadonlyMap<Key, readonly Branch[]>;
  /** The properties that a `const` or an `enum` pins down. */
  readonly tags: readonly Key[];
}

export function candidateOf(branch: Branch, branches: Branches): Candidate {
  const properties = new Map(branch.flatMap(keysOf).map((key) => [key, branches.at(branch, key)]));
  const isPinned = (way: Branch): boolean => way.some((schema) => valuesOf(schema));
  const tags = [...properties].filter(([, ways]) => ways.some(isPinned)).map(([key]) => key);
  return { branch, properties, tags };
}

export function containerTypeOf(value: object, reader: Reader): 'array' | 'object' {
  if (Array.isArray(value)) return 'array';
  const shape = reader.shapeOf(value);
  return shape.form === 'list' ? 'array' : 'object';
}

export function fitsContainer(branch: Branch, type: 'array' | 'object'): boolean {
  return branch.every(
    (schema) => hasType(schema, type) && (valuesOf(schema)?.some(isObject) ?? true),
  );
}

/**
 * Narrows a union to the branches that a value may belong to. The value under test may be wrong, so
 * a test that would leave no branch is ignored, and an unset property rules nothing out.
 */
export function narrow(
  all: readonly Candidate[],
  value: object,
  reader: Reader,
): readonly Candidate[] {
  const fits = ({ properties }: Candidate, key: Key): boolean | undefined => {
    const found = primitiveAt(value, key, reader);
    if (found === undefined) return undefined;
    return properties.get(key)?.some((way) => way.every((schema) => fitsPrimitive(schema, found)));
  };
  const type = containerTypeOf(value, reader);
  const tests: ((candidate: Candidate) => boolean)[] = [
    ({ branch }) => fitsContainer(branch, type),
    (candidate) => candidate.tags.every((key) => fits(candidate, key) !== false),
    (candidate) => [...candidate.properties.keys()].every((key) => fits(candidate, key) !== false),
    (candidate) => candidate.tags.some((key) => fits(candidate, key)),
  ];
  return tests.reduce((left, test) => {
    const passed = left.length > 1 ? left.filter(test) : left;
    return passed.length > 0 ? passed : left;
  }, all);
}

function primitiveAt(holder: object, key: Key, reader: Reader): unknown {
  try {
    const value = reader.read(holder, key);
    return value === MISSING || typeof value === 'object' ? undefined : value;
  } catch {
    return undefined; // The walk reports a getter that throws.
  }
}

function fitsPrimitive(schema: JsonSchema, value: unknown): boolean {
  const isInteger = Number.isInteger(value) || typeof value === 'bigint';
  const types = isInteger ? ['integer', 'number'] : [typeof value];
  return types.some((type) => hasType(schema, type)) && (valuesOf(schema)?.includes(value) ?? true);
}

function hasType({ type }: JsonSchema, name: string): boolean {
  return type === undefined || type === name || listOf(type).includes(name);
}

function valuesOf(schema: JsonSchema): readonly unknown[] | undefined {
  if ('const' in schema) return [schema.const];
  return Array.isArray(schema.enum) ? schema.enum : undefined;
}
