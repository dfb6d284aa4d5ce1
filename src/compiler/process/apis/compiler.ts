import type ts from 'typescript';

/** A parsed tsconfig. */
export interface Config {
  readonly fileNames: readonly string[];
  readonly options: ts.CompilerOptions;
  readonly projectReferences?: readonly ts.ProjectReference[];
  readonly errors: readonly { readonly code: number; readonly text: string }[];
}

/** What a program is made of. */
export interface ProgramSetup {
  readonly roots: readonly string[];
  readonly options: ts.CompilerOptions;
  /** These are read from their source and with their own options, as in an editor. */
  readonly references: readonly ts.ProjectReference[];
}

/** TypeScript has two APIs, and each has an adapter to this. */
export interface Compiler {
  readonly major: number;
  parseConfig(file: string): Config;
  parseOptions(compilerOptions: object, folder: string): ts.CompilerOptions;
  open(setup: ProgramSetup): Program;
  close(): void;
}

/** The two have the same nodes and nearly the same checker. The methods here are where they differ. */
export interface Program {
  readonly enums: Pick<
    typeof ts,
    'ElementFlags' | 'ObjectFlags' | 'SignatureKind' | 'SymbolFlags' | 'SyntaxKind' | 'TypeFlags'
  >;
  readonly checker: ts.TypeChecker;
  sourceFile(file: string): ts.SourceFile | undefined;
  declarationsOf(symbol: ts.Symbol | undefined): readonly ts.Declaration[];
  aliasOf(type: ts.Type): ts.Symbol | undefined;
  /** Of a union, an intersection or a template. */
  membersOf(type: ts.Type): readonly ts.Type[];
  elementFlagsOf(tuple: ts.Type): readonly ts.ElementFlags[];
  indexesOf(type: ts.Type): readonly (readonly [key: ts.Type, value: ts.Type])[];
  /** The `A` of `NoInfer<A>`. */
  baseOf(substitution: ts.Type): ts.Type;
  /** Whether it is one of the compiler's own `lib` files. */
  isDefaultLibrary(file: ts.SourceFile): boolean;
  /** Whether it is the `any` that stands for what does not resolve. */
  isError(type: ts.Type): boolean;
}
