// What passes between a test and the compiler's process, and is kept in the cache.

/** The calls whose types are read. */
export const CALLEES = ['schemaOf', 'mappingOf', 'toMapEveryField', 'toRoundTrip'] as const;
export type Callee = (typeof CALLEES)[number];
export const MENTIONS_CALLEE = new RegExp(`\\b(?:${CALLEES.join('|')})\\b`);

export const TYPESCRIPT_FILE = /\.(?:tsx|[cm]?ts)$/;

export interface Question {
  readonly file: string;
  readonly tsconfig: string | undefined;
}

/** Why a type has no schema. */
export interface Problem {
  readonly problem: string;
  /** There is no type to read, as for `any`. With `from`, a mapper check can do without. */
  readonly isUntyped?: boolean;
}

/** A JSON Schema as text, or why there is none. */
export type Reading = { readonly schema: string; readonly detailed?: string } | Problem;

/** One mapper of a table such as that of `test.each`. */
export interface TableRow {
  /** The `name` that the function will have, if the text tells. */
  readonly name: string | undefined;
  readonly readings: readonly Reading[];
}

/** Both count from 1, as in a stack. */
export type Position = readonly [line: number, column: number];

export interface Call {
  readonly callee: Callee;
  /** Where a stack may point for it: from its start to its opening bracket. */
  readonly from: Position;
  readonly to: Position;
  /** The type argument, or a mapper's parameter and result. With a table, for a mapper that is in no row. */
  readonly readings: readonly Reading[];
  /** The source text of each option that a report cannot print from its value. */
  readonly optionTexts?: readonly string[];
  readonly table?: readonly TableRow[];
}

/** One thing that the compiler saw on the disk. If the file's stamp is the same, it need not be looked at again. */
export type Input = readonly [sort: InputSort, path: string, stamp: string, digest: string];
export type InputSort = 'text' | 'imports' | 'kind' | 'link' | 'list' | 'list with js';

/** The calls in one file, and all that the compiler read or failed to find on the way to them. */
export interface Answer {
  readonly calls: readonly Call[];
  readonly inputs: readonly Input[];
}
