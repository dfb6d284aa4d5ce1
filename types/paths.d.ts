import type { Child, Every, Shift, Single } from './segments';

/**
 * The path that was written if the type has it, and otherwise the paths that it could have been,
 * which is what gives "Did you mean" and completion. Only the written path is followed, so the size
 * of the type, recursive or not, plays no part.
 *
 * @example
 * function column<Written extends string>(path: Path<Order, Written>): void {}
 */
export type Path<Value, Written extends string> = Checked<Value, Written, false>;

/** A path that may also hold `**`. */
export type ExceptPath<Value, Written extends string> = Checked<Value, Written, true>;

/** What `toHavePropertiesSet` and `expectSet` take as a list. */
export type Properties<Value, Written extends string> = readonly (
  Path<Value, Written> | ((value: unknown extends Value ? Untyped : NonNullable<Value>) => unknown)
)[];

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- as the runners' own signatures have it
export type Untyped = any;

/** The type of a callback's parameter. Where nothing is known, the user may say, or not. */
export type Typed<Value> = unknown extends Value ? Untyped : Value;

type Checked<Value, Written extends string, TakesAnyDepth> = string extends Written
  ? Written
  : Written extends KeyOf<Value>
    ? Written
    : Follow<Value, Written, '', TakesAnyDepth> extends infer Outcome
      ? true extends Outcome
        ? Written
        : Extract<Outcome, string>
      : never;

/** A text that is itself a key means that key, dots and all. */
type KeyOf<Value> = Value extends
  Single | readonly unknown[] | ReadonlyMap<unknown, unknown> | ReadonlySet<unknown>
  ? never
  : Value extends object
    ? keyof { [Key in keyof Value as string extends Key ? never : Key]: 0 }
    : never;

/** `true` if the rest of the path is there, or else the suggestions for its first wrong segment. */
type Follow<Value, Rest extends string, Done extends string, TakesAnyDepth> =
  Shift<Rest> extends [infer Key, infer Text extends string, infer After extends string]
    ? (
        [Text, TakesAnyDepth] extends ['**', true]
          ? Descendants<Value>
          : unknown extends Value
            ? unknown
            : Child<Value, Key>
      ) extends infer Next
      ? Text extends '' | (TakesAnyDepth extends true ? never : '**')
        ? Suggestions<Value, Done>
        : [Next] extends [never]
          ? Suggestions<Value, Done>
          : After extends ''
            ? true
            : After extends `.${infer More}`
              ? Follow<Next, More, `${Done}${Text}.`, TakesAnyDepth>
              : After extends `[${string}`
                ? Follow<Next, After, `${Done}${Text}`, TakesAnyDepth>
                : `${Done}${Text}`
      : never
    : never;

/** Every way to go on from a good start. A value with nothing inside leaves the start itself. */
type Suggestions<Value, Done extends string> = Continuations<
  Value,
  Done extends `${infer Start}.` ? Start : Done
>;

type Continuations<Value, Start extends string> = Value extends Single
  ? Exclude<Start, ''>
  : Value extends readonly unknown[] | ReadonlySet<unknown>
    ? `${Start}[*]` | `${Start}[0]`
    : Value extends object
      ? Spell<keyof Value & string, Start, Start extends '' ? '' : '.'>
      : Exclude<Start, ''>;

type Spell<Key extends string, Start extends string, Dot extends string> = string extends Key
  ? `${Start}${Dot}*`
  : Key extends `${string}${'.' | '['}${string}`
    ? `${Start}["${Key}"]`
    : `${Start}${Dot}${Key}`;

/**
 * A type and all types inside it, found level by level until no new one turns up. Past 12 levels of
 * new types it is `unknown`, which takes any path.
 */
type Descendants<Found, Levels extends unknown[] = []> = unknown extends Found
  ? unknown
  : Levels['length'] extends 12
    ? unknown
    : Found | Child<Found, Every> extends infer More
      ? IsSame<More, Found> extends true
        ? Found
        : Descendants<More, [...Levels, unknown]>
      : never;

/** Identity. Assignability would take a type with more optional keys for one already found. */
type IsSame<A, B> =
  // eslint-disable-next-line @typescript-eslint/no-unnecessary-type-parameters -- they make it identity
  (<T>() => T extends A ? 1 : 0) extends <T>() => T extends B ? 1 : 0 ? true : false;
