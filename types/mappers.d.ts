import type { MakeOption, PropertyOptions, Reason } from './options';
import type { ExceptPath, Uninferred } from './paths';

type SourceOf<Mapper> = unknown extends Mapper
  ? unknown
  : Mapper extends (source: infer Source, ...rest: never) => unknown
    ? Source
    : never;

export type ResultOf<Mapper> = Mapper extends (...args: never) => infer Result ? Result : unknown;

export type MapperFinding =
  | 'breaks on'
  | 'breaks without'
  | 'changes its source'
  | 'ignores elements'
  | 'replaces'
  | 'wrong type'
  | 'crossed'
  | 'dropped'
  | 'loses'
  | 'never set'
  | 'not dropped'
  | 'undeclared';

type DropPath<Source, Written extends string> = Written extends `!${infer Path}`
  ? Written extends ExceptPath<Source, Written>
    ? Written
    : Uninferred<`!${Extract<ExceptPath<Source, Path>, string>}`>
  : ExceptPath<Source, Written>;

/** A path that neither type has can only be that of an undeclared property. The last branch is where the keys are inferred. */
type FindingsByPath<Mapper, Written extends string> = [Written] extends [never]
  ? never
  : [Written] extends [string]
    ? object & {
        readonly [Path in Uninferred<Written>]?: readonly (IsPathOf<Mapper, Path> extends true
          ? MapperFinding
          : 'undeclared')[];
      } & { readonly [Symbol.iterator]?: never }
    : Record<Written, unknown> & Record<string, readonly MapperFinding[]>;

type IsPathOf<Mapper, Path extends string> = Path extends
  '' | ExceptPath<SourceOf<Mapper>, Path> | ExceptPath<Awaited<ResultOf<Mapper>>, Path>
  ? true
  : false;

/** The options of `toMapEveryField` and `mappingOf`, given the paths that were written. */
export interface MapperOptions<
  Mapper,
  Drop extends string,
  Skip extends string,
  Except extends string,
  AllowPath extends string,
  SkipPath extends string = never,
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

/** The options of `toRoundTrip`, given the paths that were written. */
export interface RoundTripOptions<Mapper, Skip extends string, Except extends string>
  extends MakeOption, Reason {
  /** Source paths that need not come back. */
  readonly except?: readonly ExceptPath<SourceOf<Mapper>, Except>[] | undefined;
  /** Source paths that are neither changed nor judged. */
  readonly skip?: readonly ExceptPath<SourceOf<Mapper>, Skip>[] | undefined;
  /** The source to use, in place of one that is filled from the parameter's type. It is not changed. */
  readonly from?: Uninferred<SourceOf<Mapper>> | undefined;
}

/** Each path of a result, with the source paths that it follows. An async mapper's is a promise. */
export type Mapping<Mapper> = 0 extends 1 & ResultOf<Mapper>
  ? Record<string, string[]>
  : [Extract<ResultOf<Mapper>, PromiseLike<unknown>>] extends [never]
    ? Record<string, string[]>
    : Promise<Record<string, string[]>>;
