import type { MakeOption, PropertyOptions, Reason } from './options';
import type { ExceptPath, Uninferred } from './paths';

type SourceOf<Mapper> = unknown extends Mapper
  ? unknown
  : Mapper extends (source: infer Source, ...rest: never) => unknown
    ? Source
    : never;

export type ResultOf<Mapper> = Mapper extends (...args: never) => infer Result ? Result : unknown;

/** A value for each sort of finding. The editor shows these sentences for the keys of `gapsOf`. */
interface ByFinding<Value> {
  /** A field in `drops` changes the result. */
  'not dropped': Value;
  /** The result has a property that its type lacks. */
  undeclared: Value;
  /** A property follows only a neighbour of the source field that has its name. */
  crossed: Value;
  /** With an optional or nullable field left out or `null`, the mapper throws or garbles its result. */
  'breaks without': Value;
  /** With `thorough`: the mapper has no case for a member or a branch, or trips over `0`, `''` or `[]`. */
  'breaks on': Value;
  /** With `thorough`: a value in the result is not what its type says. */
  'wrong type': Value;
  /** A `false` or `0` in the source becomes `null`, `undefined` or nothing. */
  loses: Value;
  /** With `thorough`: a field that is otherwise copied comes out as another value for `0`, `false` or one member. */
  replaces: Value;
  /** With `thorough`: a list in the result follows some elements of a source's list and not others. */
  'ignores elements': Value;
  /** With `thorough`: the source is not as it was after the call. */
  'changes its source': Value;
  /** A property of the result is absent or default in every run. */
  'never set': Value;
  /** No change to a source field changes the result, and `drops` does not list it. */
  dropped: Value;
}

/**
 * The name of a finding, as `skip` takes it.
 *
 * - `not dropped`: a field in `drops` changes the result.
 * - `undeclared`: the result has a property that its type lacks.
 * - `crossed`: a property follows only a neighbour of the source field that has its name.
 * - `breaks without`: with a field left out or `null`, the mapper throws or garbles its result.
 * - `breaks on`: the mapper has no case for a member or a branch, or trips over `0`, `''` or `[]`.
 * - `wrong type`: a value in the result is not what its type says.
 * - `loses`: a `false` or `0` in the source becomes `null`, `undefined` or nothing.
 * - `replaces`: a field that is otherwise copied comes out as another value for `0`, `false` or one member.
 * - `ignores elements`: a list in the result follows some elements of a source's list and not others.
 * - `changes its source`: the source is not as it was after the call.
 * - `never set`: a property of the result is absent or default in every run.
 * - `dropped`: no change to a source field changes the result.
 */
export type MapperFinding = keyof ByFinding<unknown>;

/** What `gapsOf` gives: the paths of each finding that occurs. */
export interface Gaps extends Partial<ByFinding<string[]>> {}

/** What `mappingOf` gives: each path of a result, with the source paths that it follows. */
export type Mapping = Record<string, string[]>;

type DropPath<Source, Written extends string> = Written extends `!${infer Path}`
  ? Written extends ExceptPath<Source, Written>
    ? Written
    : Uninferred<`!${Extract<ExceptPath<Source, Path>, string>}`>
  : ExceptPath<Source, Written>;

/** A path that neither type has can only be that of a key which the mapper adds. The last branch is where the keys are inferred. */
type FindingsByPath<Mapper, Written extends string> = [Written] extends [never]
  ? never
  : [Written] extends [string]
    ? object & {
        readonly [Path in Uninferred<Written>]?: readonly (IsPathOf<Mapper, Path> extends true
          ? MapperFinding
          : 'undeclared' | 'changes its source')[];
      } & { readonly [Symbol.iterator]?: never }
    : Record<Written, unknown> & Record<string, readonly MapperFinding[]>;

type IsPathOf<Mapper, Path extends string> = Path extends
  '' | ExceptPath<SourceOf<Mapper>, Path> | ExceptPath<Awaited<ResultOf<Mapper>>, Path>
  ? true
  : false;

/**
 * The options of `toMapEveryField`, `gapsOf` and `mappingOf`. A call infers the other type arguments from
 * the paths that were written, and checks those. Without them a path is any string.
 *
 * @example
 * const secrets: MapperOptions<typeof toUserDto> = { drops: ['password_hash'] };
 */
export interface MapperOptions<
  Mapper,
  Drop extends string = string,
  Skip extends string = string,
  Except extends string = string,
  AllowPath extends string = string,
  SkipPath extends string = string,
>
  extends
    Omit<PropertyOptions<Awaited<ResultOf<Mapper>>, AllowPath>, 'disguised'>,
    MakeOption,
    Reason {
  /** Source paths that must not reach the result. One after `!` is taken out again: `['owner', '!owner.id']`. */
  readonly drops?: readonly DropPath<SourceOf<Mapper>, Drop>[] | undefined;
  /**
   * Source paths that are neither changed nor judged, or the findings to excuse at each path.
   *
   * @example
   * { body: ['breaks without'] }
   */
  readonly skip?:
    | readonly (ExceptPath<SourceOf<Mapper>, Skip> | FindingsByPath<Mapper, SkipPath>)[]
    | FindingsByPath<Mapper, SkipPath>
    | undefined;
  /** The source to use, in place of one that is filled from the parameter's type. It is not changed. */
  readonly from?: Uninferred<SourceOf<Mapper>> | undefined;
  /** Also asks whether each result is right: its types, its edge values, its lists, and that the source is left alone. */
  readonly thorough?: boolean | undefined;
  /** The result's schema, in place of its type. */
  readonly schema?: object | undefined;
  /** Result paths that are not judged, with all below them. Adds to the project's list. */
  readonly except?: readonly ExceptPath<Awaited<ResultOf<Mapper>>, Except>[] | undefined;
}

/**
 * The options of `toRoundTrip`.
 *
 * @example
 * const volatile: RoundTripOptions<typeof toRow> = { except: ['updatedAt'] };
 */
export interface RoundTripOptions<
  Mapper,
  Skip extends string = string,
  Except extends string = string,
>
  extends MakeOption, Reason {
  /** Also tries negative numbers, fractions, milliseconds and separators. A clone must share no mutable object with its source. */
  readonly exact?: boolean | undefined;
  /** Source paths that need not come back. */
  readonly except?: readonly ExceptPath<SourceOf<Mapper>, Except>[] | undefined;
  /** Source paths that are neither changed nor judged. */
  readonly skip?: readonly ExceptPath<SourceOf<Mapper>, Skip>[] | undefined;
  /** The source to use, in place of one that is filled from the parameter's type. It is not changed. */
  readonly from?: Uninferred<SourceOf<Mapper>> | undefined;
}

/** A mapper from `mappersIn`. It knows its own types, and may be async. */
export interface RowMapper {
  (source: unknown, ...later: unknown[]): unknown;
  /** Only in the types. */
  readonly __isRow?: true;
}

/** For an async mapper, the data comes in a promise. */
export type DataOf<Mapper, Data> = 0 extends 1 & ResultOf<Mapper>
  ? Data
  : '__isRow' extends keyof Mapper
    ? Data | Promise<Data>
    : [Extract<ResultOf<Mapper>, PromiseLike<unknown>>] extends [never]
      ? Data
      : Promise<Data>;
