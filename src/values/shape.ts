import type { Kind } from '../../types/options';
import type { Key } from '../paths/trail';

/** An object seen as something to read keys from. */
export type Data = Readonly<Record<Key, unknown>>;

/** What an object holds. */
export interface Contents {
  /** A list and a map hold elements and entries; only a record has properties. */
  readonly form: 'record' | 'list' | 'map';
  /** In document order. A list's can be iterated once. */
  readonly keys: Iterable<Key>;
  /** Where to read the keys: the object itself, or the data inside a wrapper. */
  readonly data: Data;
}

/** An object is one value, default or set, or else it has contents. */
export type Shape = Kind | 'set' | Contents;

/** Gives the shape of any instance of one class. */
export type Species = (instance: Data) => Shape;

/** The most objects that one check looks at. */
export const OBJECT_LIMIT = 2_000_000;
export const OBJECT_LIMIT_TEXT = '2,000,000';

export function shapeOfList(elements: readonly unknown[]): Shape {
  if (elements.length === 0) return 'empty';
  return { form: 'list', keys: elements.keys(), data: elements as unknown as Data };
}
