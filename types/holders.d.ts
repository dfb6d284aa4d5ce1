import type { MapperOptions, RowMapper } from './mappers';
import type { AnyFunction, Single } from './segments';

/** One row of `mappersIn`. */
export type MapperRow = [name: string, mapper: RowMapper];

/** A key of the options, and the mapper that its options are about. */
interface Entry<Key extends string, Mapper> {
  key: Key;
  mapper: Mapper;
}

type Below<Owner extends string, Key extends string> = Owner extends '' ? Key : `${Owner}.${Key}`;

/** The types tell only the last of several overloads, so the options of one are not checked against it. */
type EntriesOfFunction<Name extends string, Mapper> =
  | Entry<Name | `${Name} (all arguments)`, Mapper>
  | Entry<`${Name} (overload ${number})${'' | ' (all arguments)'}`, unknown>;

type EntriesOfMethods<Owner, Name extends string> = {
  [Key in keyof Owner & string]: Key extends 'prototype'
    ? never
    : NonNullable<Owner[Key]> extends AnyFunction
      ? EntriesOfFunction<Below<Name, Key>, NonNullable<Owner[Key]>>
      : never;
}[keyof Owner & string];

/** A holder that is itself the class has no key, so its row has a name that the types do not know. */
type EntriesOfClass<Class extends { prototype: unknown }, Name extends string> =
  | EntriesOfMethods<Class, Name>
  | EntriesOfMethods<Class['prototype'], Name | Below<Name, 'prototype'>>
  | (Class extends new (...args: infer Args) => infer Dto
      ? EntriesOfFunction<`new ${Name extends '' ? string : Name}`, (...args: Args) => Dto>
      : never);

/** `Levels` has an element for each owner so far, since a constant's type may contain itself. */
type EntriesOfOwner<Owner, Name extends string, Levels extends unknown[]> = Owner extends {
  prototype: unknown;
}
  ? EntriesOfClass<Owner, Name>
  : Owner extends Single | readonly unknown[]
    ? never
    : Levels['length'] extends 5
      ? never
      : {
          [Key in keyof Owner & string]: EntriesAt<
            NonNullable<Owner[Key]>,
            Below<Name, Key>,
            [...Levels, unknown]
          >;
        }[keyof Owner & string];

type EntriesAt<Value, Name extends string, Levels extends unknown[]> = 0 extends 1 & Value
  ? EntriesOfFunction<Name, unknown>
  : Value extends AnyFunction
    ? EntriesOfFunction<Name, Value>
    : Value extends object
      ? Entry<Name, unknown> | EntriesOfOwner<Value, Name, Levels>
      : never;

/**
 * The options of `mappersIn`: for the name of a row, a function or an owner, the options of its
 * mappers, or `false` to leave them out.
 *
 * @example
 * const options: HolderOptions<typeof mappers> = { 'UserMap.toDto': { drops: ['pin'] }, parse: false };
 */
export type HolderOptions<Holder> = {
  readonly [
    Each in EntriesOfOwner<Holder, '', []> as Each extends Entry<infer Key, unknown> ? Key : never
  ]?:
    (Each extends Entry<string, infer Mapper> ? MapperOptions<Mapper> : never) | false | undefined;
};
