import type { AnyFunction, Single } from './segments';

/**
 * A decision for every key of a type, optional ones too: `true` must be set, `false` is not checked,
 * and a nested checklist goes inside, or into each element.
 *
 * @example
 * const mapped: Checklist<User> = { id: true, note: false, address: { city: true, zip: true } };
 */
export type Checklist<Value> = Nested<Value, []>;

/** Lists of lists are followed only so far: in a JSON type they never end. */
type Nested<Value, Lists extends unknown[]> = unknown extends Value
  ? OpenChecklist
  : Value extends readonly (infer Element)[] | ReadonlySet<infer Element>
    ? Lists['length'] extends 6
      ? OpenChecklist
      : Nested<Element, [...Lists, unknown]>
    : Value extends ReadonlyMap<unknown, infer Entry>
      ? Decisions<Record<string, Entry>>
      : Value extends Single
        ? never
        : Value extends object
          ? [keyof Value] extends [never]
            ? OpenChecklist
            : Pick<Value, keyof Value> extends Value
              ? Decisions<Value>
              : Decisions<Value> & Hidden
          : never;

/** The compiler cannot list a class's private members, but a check sees them. Any name may be one. */
type Hidden = Readonly<Record<string, boolean | object>>;

type Decisions<Value> = {
  readonly [Key in keyof Value as DataKey<Key, Value[Key]>]-?: boolean | Checklist<Value[Key]>;
};

/** Methods and symbol keys need no decision. */
type DataKey<Key, Value> = Key extends symbol
  ? never
  : unknown extends Value
    ? Key
    : [NonNullable<Value>] extends [never]
      ? Key
      : NonNullable<Value> extends AnyFunction
        ? never
        : Key;

interface OpenChecklist {
  readonly [key: string]: boolean | OpenChecklist;
}
