import type { Single } from './segments';

/** A JSON Schema that knows which type it describes. */
export interface SchemaOf<Value> {
  readonly [keyword: string]: unknown;
  /** Only in the types. */
  readonly __described?: { readonly value: Value };
}

/** Whatever the `schema` option takes, with the ways in which a source tells its type. */
export type SchemaSource<Value> =
  | { readonly __described?: { readonly value: Value } }
  | { readonly '~standard': { readonly types?: { readonly output: Value } | undefined } }
  | { readonly static: Value }
  | object;

/** Any part of a value, at any depth. */
export type Overrides<Value> = unknown extends Value
  ? unknown
  : Value extends Single | ReadonlyMap<unknown, unknown> | ReadonlySet<unknown>
    ? Value
    : Value extends readonly unknown[]
      ? number extends Value['length']
        ? readonly Overrides<Value[number]>[]
        : { readonly [Index in keyof Value]?: Overrides<Value[Index]> }
      : Value extends object
        ? { readonly [Key in keyof Value]?: Overrides<Value[Key]> }
        : Value;
