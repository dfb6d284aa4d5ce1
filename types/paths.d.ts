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

/** Any text, for a path that need not be in the type. The type's own are there for completion. */
export type OpenPath<Value, Written extends string> = ExceptPath<Value, Written> | (string & {});

/**
 * What `toHavePropertiesSet` and `expectSet` take as a list. Only a literal can match the template,
 * which keeps selectors out of `Written`. Where none was written, a path is any string.
 */
export type Properties<Value, Written extends string> = readonly (
  Path<Value, `${Written}`> | ([Written] extends [never] ? string : never) | Selector<Value>
)[];

export type Selector<Value> = (
  value: unknown extends Value ? Untyped : NonNullable<Value>,
) => unknown;

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- as the runners' own signatures have it
export type Untyped = any;

/** The type of a callback's parameter. Where nothing is known, the user may say, or not. */
export type Typed<Value> = unknown extends Value ? Untyped : Value;

type Checked<Value, Written extends string, AnyDepth> = Written extends unknown
  ? Follow<Value, Written, AnyDepth> extends true
    ? Written
    : Uninferred<Alternatives<Value, Written, Follow<Value, Written, AnyDepth>>>
  : never;

/** Keeps inference from searching a type. Unlike `NoInfer`, it leaves no trace in error messages. */
export type Uninferred<Type> = Type extends infer Same ? Same : never;

type Alternatives<Value, Written extends string, Stop> = string extends Written
  ? Written
  : Written extends DottedKeyOf<Value> | Escaped
    ? Written
    : Stop extends [infer Last, infer Rest extends string]
      ? Mended<Value, Suggestions<Last, StartOf<Written, Rest>>, Shift<Rest>[1]>
      : never;

/** `true` if the path is there. Otherwise, the last type on it and the rest that it lacks. */
type Follow<Value, Path, AnyDepth> = Onward<
  Value,
  Path,
  Shift<Path>[0] extends '**'
    ? AnyDepth extends true
      ? Descendants<Value>
      : never
    : Child<Value, Shift<Path>[0]>,
  AnyDepth
>;

type Onward<Value, Path, Next, AnyDepth> = [Next] extends [never]
  ? [Value, Path]
  : Shift<Path>[1] extends null
    ? true
    : Follow<Next, Shift<Path>[1], AnyDepth>;

/** A text that is itself a key means that key, dots and all. */
type DottedKeyOf<Value> = Value extends object
  ? keyof { [Key in keyof Value as Key extends Dotted ? Key : never]: 0 }
  : never;

/** A key in JSON quotes with an escape in it, which the types cannot undo, and so do not check. */
type Escaped = `${string}["${string}\\${string}"]${string}`;

type Dotted = `${string}${'.' | '['}${string}`;

/** What comes before the rest of a path, without the dot between them. */
type StartOf<Written extends string, Rest extends string> = Written extends `${infer Start}.${Rest}`
  ? Start
  : Written extends `${infer Start}${Rest}`
    ? Start
    : '';

/** Every way to go on from a good start. Where there is none, the start itself. */
type Suggestions<Value, Start extends string> = [Continuations<Value, Start>] extends [never]
  ? Exclude<Start, ''>
  : Continuations<Value, Start>;

/** Adds what followed the wrong segment to each suggestion that has it, so that one is near. */
type Mended<Value, Suggestion, Tail> = Suggestion extends string
  ? Tail extends string
    ? `${Suggestion}${Tail extends `[${string}` ? '' : '.'}${Tail}` extends infer Whole
      ? Follow<Value, Whole, false> extends true
        ? Whole
        : Suggestion
      : never
    : Suggestion
  : never;

type Continuations<Value, Start extends string> = Value extends Single
  ? never
  : Value extends readonly unknown[] | ReadonlySet<unknown>
    ? `${Start}[*]` | `${Start}[0]`
    : Value extends object
      ? Spell<keyof Value & string, Start, Start extends '' ? '' : '.'>
      : never;

type Spell<Key extends string, Start extends string, Dot extends string> = string extends Key
  ? `${Start}${Dot}*`
  : Key extends Dotted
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
