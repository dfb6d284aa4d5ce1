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
  /** For a reference, the object that it leads to, which may be reached directly too. */
  readonly referent?: object;
}

/** A value that is judged whole. An `unloaded` one stands for data that an ORM has not fetched. */
export type Single = { readonly keys?: undefined } & (
  | { readonly form: 'primitive'; readonly value: unknown }
  | { readonly form: 'instant'; readonly time: number }
  | { readonly form: 'empty' | 'opaque' | 'unloaded' }
);

/** What a value is, whichever library made it. */
export type Shape = Single | Contents;

/** Gives the shape of any instance of one class. */
export type Species = (instance: Data) => Shape;

/** Recognises the instances of one library's classes, by a mark of that library on a sample. */
export type Library = (sample: Data, shapeOf: (value: unknown) => Shape) => Species | undefined;

export const EMPTY: Single = { form: 'empty' };
export const OPAQUE: Single = { form: 'opaque' };
/** Also serves as a value, where a library has no object for what it has not loaded. */
export const UNLOADED: Single = { form: 'unloaded' };

/** The most objects that one check looks at. */
export const OBJECT_LIMIT = 2_000_000;
export const OBJECT_LIMIT_TEXT = '2,000,000';

export const primitive = (value: unknown): Single => ({ form: 'primitive', value });
export const instant = (time: number): Single => ({ form: 'instant', time });

export function shapeOfList(elements: readonly unknown[]): Shape {
  if (elements.length === 0) return EMPTY;
  return { form: 'list', keys: elements.keys(), data: elements as unknown as Data };
}
