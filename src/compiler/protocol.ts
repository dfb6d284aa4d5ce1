// What passes between a test and the compiler's process, and is kept in the cache.

/** The calls whose types are read. */
export const CALLEES = ['schemaOf', 'mappingOf', 'toMapEveryField'] as const;
export type Callee = (typeof CALLEES)[number];
export const MENTIONS_CALLEE = new RegExp(`\\b(?:${CALLEES.join('|')})\\b`);

export const TYPESCRIPT_FILE = /\.(?:tsx|[cm]?ts)$/;

export interface Question {
  readonly file: string;
  readonly tsconfig: string | undefined;
}

/** A JSON Schema as text, or why there is none. */
export type Reading = { readonly schema: string } | { readonly problem: string };

/** Both count from 1, as in a stack. */
export type Position = readonly [line: number, column: number];

export interface Call {
  readonly callee: Callee;
  /** Where a stack may point for it: from its start to its opening bracket. */
  readonly from: Position;
  readonly to: Position;
  /** The type argument, or a mapper's parameter and result. */
  readonly readings: readonly Reading[];
}

/** One look at the file system: its sort and path, a stamp that may spare another, and what it saw. */
export type Input = readonly [sort: InputSort, path: string, stamp: string, digest: string];
export type InputSort = 'text' | 'kind' | 'list' | 'link';

/** The calls in one file, and all that the compiler read or failed to find on the way to them. */
export interface Answer {
  readonly calls: readonly Call[];
  readonly inputs: readonly Input[];
}
