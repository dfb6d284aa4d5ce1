import type { PropertyOptions, Reason } from './options';
import type { ExceptPath, Uninferred } from './paths';

type SourceOf<Mapper> = unknown extends Mapper
  ? unknown
  : Mapper extends (source: infer Source, ...rest: never) => unknown
    ? Source
    : never;

export type ResultOf<Mapper> = Mapper extends (...args: never) => infer Result ? Result : unknown;

/** The options of `toMapEveryField` and `mappingOf`, given the paths that were written. */
export interface MapperOptions<
  Mapper,
  Drop extends string,
  Skip extends string,
  Except extends string,
  AllowPath extends string,
>
  extends Omit<PropertyOptions<Awaited<ResultOf<Mapper>>, AllowPath>, 'disguised'>, Reason {
  /** Source paths that must not reach the result. */
  readonly drops?: readonly ExceptPath<SourceOf<Mapper>, Drop>[] | undefined;
  /** Source paths that are neither changed nor judged. */
  readonly skip?: readonly ExceptPath<SourceOf<Mapper>, Skip>[] | undefined;
  /** The source to use, in place of one that is filled from the parameter's type. It is not changed. */
  readonly from?: Uninferred<SourceOf<Mapper>> | undefined;
  /** The result's schema, in place of its type. */
  readonly schema?: object | undefined;
  /** Result paths that are not judged, with all below them. Adds to the project's list. */
  readonly except?: readonly ExceptPath<Awaited<ResultOf<Mapper>>, Except>[] | undefined;
}

/** Each path of a result, with the source paths that it follows. An async mapper's is a promise. */
export type Mapping<Mapper> = 0 extends 1 & ResultOf<Mapper>
  ? Record<string, string[]>
  : [Extract<ResultOf<Mapper>, PromiseLike<unknown>>] extends [never]
    ? Record<string, string[]>
    : Promise<Record<string, string[]>>;
