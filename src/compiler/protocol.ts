// What passes between a test and the compiler's process, and is kept in the cache.

/** The calls whose types are read. */
export const CALLEES = [
  'schemaOf',
  'gapsOf',
  'mappingOf',
  'mappersIn',
  'toMapEveryField',
  'toRoundTrip',
] as const;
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
export type Reading =
  | Problem
  | {
      readonly schema: string;
      readonly detailed?: string;
      /** It is the result of a mapper that is compiled with `strictNullChecks` off. */
      readonly isLoose?: true;
      /** For a mapper's parameter, the files that export the project's classes in it. */
      readonly modules?: readonly string[];
    };

/** The type of a mapper's second parameter, or of one after that. */
export type LaterReading = Reading & {
  readonly parameter: {
    readonly name: string;
    /** Whether a call may leave it out, and whether it may be `undefined`. */
    readonly isOptional: boolean;
    readonly takesUndefined: boolean;
    /** The arrow to write around the mapper, if the parameter cannot be made. */
    readonly arrow: string;
  };
};

/**
 * What a rule does with a constant. One outside any rule, such as a label, has no use.
 *
 * - `compared`: `'admin'` in `role === 'admin'`.
 * - `part`: an argument of a method, as in `key.startsWith('exports/')` or `iban.slice(0, 2) === 'DE'`.
 * - `listed`: an entry of a list or a table, as in `STAFF.includes(role)`.
 * - `factor`, `divisor`, `offset`: the 100 in `cents / 100 > 50` is a divisor.
 */
export type Use = 'compared' | 'part' | 'listed' | 'factor' | 'divisor' | 'offset';

interface Near {
  /** The folded names of what it is compared with or passed along with, such as `role` for `'admin'`. */
  readonly near: readonly string[];
}

/** A literal in a mapper's code. */
export interface Constant extends Near {
  readonly value: string | number;
  readonly use?: Use | undefined;
  /** It is the source of a regular expression. */
  readonly isPattern?: boolean;
}

/** A rule that sets two values against each other, as `token.sub === String(row.ownerId)` does. */
export interface Link extends Near {
  readonly isLink: true;
}

/** The keys that are read in untyped JSON: `['debug']` for `row.meta.debug`. */
export interface KeyChain extends Near {
  readonly keys: readonly string[];
}

/** What a mapper's code tells of the values for which its rules hold. */
export type Clue = Constant | Link | KeyChain;

/** The words in a function's code. Any transformer keeps the names of its parameters, and of the properties that it reads or writes. */
export interface Words {
  readonly parameters: readonly string[];
  readonly properties: readonly string[];
  readonly all: readonly string[];
}

/** One mapper of a table such as that of `test.each`. */
export interface TableRow {
  /** The `name` that the function will have, if the text tells. */
  readonly name: string | undefined;
  /** A transformer may leave it with no name, as coverage does an arrow in a class's field. */
  readonly mayLoseName?: boolean | undefined;
  readonly words?: Words | undefined;
  readonly readings: readonly Reading[];
  readonly clues?: readonly Clue[];
}

/** A function, a method or a class in what `mappersIn` was given. */
export interface Member {
  /** The keys that lead to it from the holder. `null` is each key of an index signature. */
  readonly keys: readonly (string | null)[];
  /** A `function` is called on its owner. A `method` is called on an instance of its owner, which is a class. */
  readonly sort: 'function' | 'method' | 'constructor';
  /** The declared name of the class of a method or a constructor. */
  readonly className?: string;
  /** It is a method of a class that is abstract, or whose constructor needs arguments. */
  readonly needsInstance?: boolean;
  /** Its type does not promise a function, so only the value can tell. */
  readonly isUncertain?: boolean;
  readonly signatures: readonly MemberSignature[];
  readonly clues: readonly Clue[];
}

export interface MemberSignature {
  /** Which overload it is, counted from 1, if there are several. */
  readonly overload?: number | undefined;
  readonly readings: readonly Reading[];
}

/** Both count from 1, as in a stack. */
export type Position = readonly [line: number, column: number];

export interface Call {
  readonly callee: Callee;
  /** Where a stack may point for it: from its start to its opening bracket. */
  readonly from: Position;
  readonly to: Position;
  /** The type argument, or a mapper's first parameter, result and later parameters. With a table, for a mapper that is in no row. */
  readonly readings: readonly Reading[];
  readonly clues?: readonly Clue[];
  /** The source text of each option that a report cannot print from its value. */
  readonly optionTexts?: readonly string[];
  readonly table?: readonly TableRow[];
  readonly members?: readonly Member[];
}

/** One thing that the compiler saw on the disk. If the file's stamp is the same, it need not be looked at again. */
export type Input = readonly [sort: InputSort, path: string, stamp: string, digest: string];
export type InputSort = 'text' | 'imports' | 'kind' | 'link' | 'list' | 'list with js';

/** The calls in one file, and all that the compiler read or failed to find on the way to them. */
export interface Answer {
  readonly calls: readonly Call[];
  readonly inputs: readonly Input[];
}
