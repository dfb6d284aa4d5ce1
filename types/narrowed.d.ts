import type { Every, Shift, Single } from './segments';

/** What `expectSet` returns: no `null` or `undefined` at the value or on the paths, unless allowed. */
export type Narrowed<Value, Path extends string, Allowed> = 0 extends 1 & Value
  ? Value
  : [Path] extends [never]
    ? Present<Value, Allowed>
    : string extends Path
      ? NonNullable<Value>
      : Along<NonNullable<Value>, Steps<NonNullable<Value>, Path>, Allowed>;

type Present<Value, Allowed> =
  | NonNullable<Value>
  | (Value &
      (
        ('null' extends Allowed ? null : never) | ('undefined' extends Allowed ? undefined : never)
      ));

/** Each path as its first key and the rest. */
type Steps<Value, Path extends string> = Path extends keyof Value ? [Path, null] : Shift<Path>;

/** The narrowed part comes first, so that its overloads of `map` and the like are the ones taken. */
type Along<Value, Next extends [unknown, unknown], Allowed> = Value extends
  Single | ReadonlyMap<unknown, unknown> | ReadonlySet<unknown>
  ? Value
  : Value extends readonly unknown[]
    ? (Every extends Next[0]
        ? { [Index in keyof Value]: Below<Value[Index], RestAt<Next, Every>, Allowed> }
        : Value) & {
        [Index in Extract<Next[0], `${number}`>]: Below<
          Index extends keyof Value ? Value[Index] : Value[number],
          RestAt<Next, Index>,
          Allowed
        >;
      }
    : Value extends object
      ? {
          [Key in KeysAt<Value, Next>]: Below<Value[Key], RestAt<Next, Key | Every>, Allowed>;
        } & Value
      : Value;

type KeysAt<Value, Next extends [unknown, unknown]> = keyof Value &
  (Every extends Next[0] ? string : Next[0]);

type RestAt<Next extends [unknown, unknown], Key> = Next extends [Key, infer Rest] ? Rest : never;

type Below<Value, Rest, Allowed> = 0 extends 1 & Value
  ? Value
  : [Rest] extends [null]
    ? Present<Value, Allowed>
    : Along<NonNullable<Value>, Shift<NonNullable<Rest>>, Allowed>;
