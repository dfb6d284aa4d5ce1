import type { ExceptPath, OpenPath } from './paths';

/**
 * Why a value counts as default.
 *
 * @example
 * const kind: Kind = 'zero-date';
 */
export type Kind = AllowableKind | 'missing' | 'unreadable';

/** The kinds that `allow` takes. */
export type AllowableKind =
  | 'undefined'
  | 'null'
  | 'false'
  | 'nan'
  | 'zero'
  | 'blank'
  | 'nil-id'
  | 'zero-date'
  | 'invalid-date'
  | 'empty'
  | 'custom';

/**
 * One default that `findDefaults` found.
 *
 * @example
 * const finding: Finding = { path: 'lines[0].sku', kind: 'blank', value: '' };
 */
export interface Finding {
  /** Can be pasted into `except` or `toHavePropertiesSet` as it is. */
  path: string;
  kind: Kind;
  /** For `unreadable`, what the getter threw. */
  value: unknown;
}

/**
 * The options of every check for defaults.
 *
 * @example
 * const flagsMayBeOff: ValueOptions = { allow: ['false'] };
 */
export interface ValueOptions<Allowed extends AllowableKind = AllowableKind> {
  /** Kinds that count as set. Replaces the project's list. */
  readonly allow?: readonly Allowed[] | undefined;
  /** Also finds lost values in text, promises, `{}`, `'0.00'` and dates in early 1970. */
  readonly disguised?: boolean | undefined;
  /** Asked first: `true` is default, `false` is set and not entered, `undefined` is no opinion. */
  readonly isDefault?: ((value: unknown, path: string) => boolean | undefined) | undefined;
}

/** The options of the checks that look inside a value, where `allow` can go by path. */
export interface PropertyOptions<
  Value,
  AllowPath extends string = string,
  Allowed extends AllowableKind = AllowableKind,
> extends Omit<ValueOptions, 'allow'> {
  /**
   * Kinds that count as set. A list replaces the project's `allow`, and lists by path add to it.
   *
   * @example
   * { count: ['zero'], '**.endedAt': ['null'] }
   */
  readonly allow?: Allow<Value, AllowPath, Allowed> | undefined;
}

/** The option `allow`: the kinds that count as set everywhere, or at each path. */
export type Allow<
  Value = unknown,
  AllowPath extends string = string,
  Allowed extends AllowableKind = AllowableKind,
> = readonly Allowed[] | ByPath<Value, AllowPath, readonly Allowed[]>;

/** The last branch is never taken. It is where the compiler learns the keys that were written. */
type ByPath<Value, Written extends string, Entry> = [Written] extends [never]
  ? never
  : [Written] extends [string]
    ? Readonly<Partial<Record<ExceptPath<Value, Written>, Entry>>>
    : Record<Written, unknown> & Record<string, Entry>;

/**
 * The options that `configure` takes. `ProjectOptions<string>` also takes `allow` by path.
 *
 * @example
 * const options: ProjectOptions = { except: ['**.deletedAt'] };
 */
export interface ProjectOptions<AllowPath extends string = never>
  extends PropertyOptions<unknown, AllowPath>, MakeOption {
  /** Makes each `toMapEveryField` thorough, unless its call says otherwise. */
  readonly thorough?: boolean | undefined;
  /** The tsconfig by which types are read, in place of the one that owns the calling file. */
  readonly tsconfig?: string | undefined;
  /** Given each object before it is judged. Returns what to judge in its place, or the object. */
  readonly unwrap?: ((object: object) => unknown) | undefined;
  /** Paths that no walk checks or reads, with all below them. */
  readonly except?: readonly string[] | undefined;
}

/**
 * The options of `toHaveNoDefaults` and `findDefaults`. Given a type and the paths that were
 * written, it checks those paths. Its third argument is the paths of an `allow` by path.
 *
 * @example
 * const shallow: WalkOptions = { depth: 1, except: ['deletedAt'] };
 */
export interface WalkOptions<
  Value = unknown,
  Written extends string = string,
  AllowPath extends string = never,
> extends PropertyOptions<Value, AllowPath> {
  /** Paths that are neither checked nor read, with all below them. Adds to the project's list. */
  readonly except?: readonly ExceptPath<Value, Written>[] | undefined;
  /** How many levels to look at. `1` is the value's own properties. */
  readonly depth?: number | undefined;
  /** A JSON Schema, or a Standard JSON Schema source, whose properties must all be there. */
  readonly schema?: object | undefined;
}

/**
 * The options of `toHaveShape`.
 *
 * @example
 * const parsed: ShapeOptions = { json: true, except: ['_links'] };
 */
export interface ShapeOptions<Value = unknown, Written extends string = string> extends Reason {
  /** The value was parsed from JSON, so a `Date` in its type is text. */
  readonly json?: boolean | undefined;
  /** Paths that are neither checked nor read, with all below them. They need not be in the type. */
  readonly except?: readonly OpenPath<Value, Written>[] | undefined;
}

export interface Reason {
  /** Printed in the failure. */
  readonly because?: string | undefined;
}

/** For each name of a type, its class, or a function from a serial number to a value. */
export type Make = Readonly<
  Record<string, ((serial: number) => unknown) | { readonly prototype: unknown }>
>;

export interface MakeOption {
  /**
   * How to make the types that cannot be filled like plain data. A call's adds to the project's.
   *
   * @example
   * { ObjectId, User, UserId: (n) => `usr_${n}` }
   */
  readonly make?: Make | undefined;
}
