import type { Key } from '../paths/trail';
import { isObject } from '../runtime/is-object';
import { MISSING, type Reader } from '../values/reader';
import type { Shape } from '../values/shape';
import type { Unwrap } from '../values/unwrap';
import type { Schema } from './schema';

/** A value's JSON type. A `single` value, such as a date or a decimal, might be written as any. */
export type Sort =
  'object' | 'array' | 'string' | 'number' | 'integer' | 'boolean' | 'null' | 'single';

const { isArray } = Array;
const { isInteger } = Number;

/** @param shape Not needed for a plain object. */
export function sortOf(value: unknown, shape?: Shape): Sort {
  if (isObject(value)) {
    if (shape?.form === 'list' || isArray(value)) return 'array';
    if (shape?.form === 'empty') return 'get' in value ? 'object' : 'array';
    return !shape || shape.keys ? 'object' : 'single';
  }
  if (typeof value === 'string') return 'string';
  if (typeof value === 'boolean') return 'boolean';
  if (typeof value === 'bigint' || isInteger(value)) return 'integer';
  if (typeof value === 'number') return 'number';
  return value === null ? 'null' : 'single';
}

export function takesSort({ isNever, types, values }: Schema, sort: Sort): boolean {
  if (isNever) return false;
  if (sort === 'single') {
    return types?.some((type) => type !== 'object' && type !== 'array') ?? true;
  }
  const isNumber = (type: string): boolean => type === 'number' && sort === 'integer';
  const takes = (type: string): boolean => type === sort || isNumber(type);
  return (types?.some(takes) ?? true) && (values?.some((value) => takes(sortOf(value))) ?? true);
}

/** A value as a schema sees it. It reads each property once, and only if it is asked for. */
export class View {
  readonly sort: Sort;
  /** Whether anything but its sort has been asked for. */
  wasRead = false;
  private readonly children = new Map<Key, View | undefined>();
  private listed: readonly Key[] | undefined;

  constructor(
    readonly value: unknown,
    private readonly reader: Reader,
    private readonly unwrap?: Unwrap,
  ) {
    this.sort = sortOf(value, isObject(value) ? reader.shapeOf(value) : undefined);
  }

  /** The keys that hold something. A map's are strings here, as they would be in JSON. */
  get keys(): readonly Key[] {
    this.wasRead = true;
    this.listed ??= Array.from(this.reader.keysOf(this.value), (key) =>
      this.sort === 'array' ? key : String(key),
    ).filter((key) => this.at(key));
    return this.listed;
  }

  /** Nothing, if the property is absent or `undefined`. */
  at(key: Key): View | undefined {
    this.wasRead = true;
    if (!this.children.has(key)) this.children.set(key, this.read(key));
    return this.children.get(key);
  }

  /** Another value, seen the same way. */
  of(value: unknown): View {
    return new View(value, this.reader, this.unwrap);
  }

  private read(key: Key): View | undefined {
    if (!isObject(this.value)) return undefined;
    try {
      const found = this.reader.read(this.value, key);
      const value = this.unwrap ? this.unwrap(found) : found;
      const isThere = value !== MISSING && value !== undefined;
      return isThere ? this.of(value) : undefined;
    } catch {
      return undefined; // The walk reports a getter that throws.
    }
  }
}
