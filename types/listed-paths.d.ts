// A call that is given its type argument infers no other, so there is no written path to follow.
// The paths of the type are listed instead, which can be afforded for a few levels only.
import type { Path, Selector } from './paths';
import type { Single } from './segments';

export type ListedProperties<Value, Written extends string> = readonly (
  Listed<Value, '', []> | Path<Value, Written> | Selector<Value>
)[];

/** Past three keys, and past six lists, any ending is taken. */
type Listed<
  Value,
  Start extends string,
  Keys extends unknown[],
  Lists extends unknown[] = [],
> = unknown extends Value
  ? `${Start}${string}`
  : Value extends Single
    ? never
    : Value extends readonly (infer Element)[] | ReadonlySet<infer Element>
      ? Lists['length'] extends 6
        ? `${Start}[${string}`
        : AndBelow<Element, `${Start}[${'*' | number}]`, Keys, [...Lists, unknown]>
      : Value extends object
        ? IsOpen<Value, Keys> extends true
          ? `${Start}${Start extends '' ? '' : '.' | '['}${string}`
          : OfKeys<Value, Start, Keys, Lists>
        : never;

type IsOpen<Value, Keys extends unknown[]> = Keys['length'] extends 3
  ? true
  : Value extends ReadonlyMap<unknown, unknown>
    ? true
    : string extends keyof Value
      ? true
      : [keyof Value] extends [never]
        ? true
        : false;

type OfKeys<Value, Start extends string, Keys extends unknown[], Lists extends unknown[]> =
  | `${Joined<Start, '*'>}${'' | `.${string}` | `[${string}`}`
  | `${Start}["${string}`
  | {
      [Key in keyof Value & (string | number)]: AndBelow<
        Value[Key],
        Joined<Start, `${Key}`>,
        [...Keys, unknown],
        Lists
      >;
    }[keyof Value & (string | number)];

type AndBelow<Value, Start extends string, Keys extends unknown[], Lists extends unknown[]> =
  | Start
  | (unknown extends Value ? `${Start}${'.' | '['}${string}` : Listed<Value, Start, Keys, Lists>);

type Joined<Start extends string, Key extends string> = Start extends '' ? Key : `${Start}.${Key}`;
