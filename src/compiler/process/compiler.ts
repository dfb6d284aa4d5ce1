import type ts from 'typescript';

/** A parsed tsconfig. */
export interface Config {
  readonly fileNames: readonly string[];
  readonly options: ts.CompilerOptions;
  readonly projectReferences?: readonly { readonly path: string }[];
  readonly errors: readonly { readonly code: number; readonly text: string }[];
}

/** The seam. TypeScript has two APIs, and each has an adapter to this. */
export interface Compiler {
  parseConfig(file: string): Config;
  parseOptions(compilerOptions: object, folder: string): ts.CompilerOptions;
  open(roots: readonly string[], options: ts.CompilerOptions): Program;
  close(): void;
}

/** The two have the same nodes and nearly the same checker. The methods here are where they differ. */
export interface Program {
  readonly enums: Pick<
    typeof ts,
    'ElementFlags' | 'SignatureKind' | 'SymbolFlags' | 'SyntaxKind' | 'TypeFlags'
  >;
  readonly checker: ts.TypeChecker;
  sourceFile(file: string): ts.SourceFile | undefined;
  declarationsOf(symbol: ts.Symbol | undefined): readonly ts.Declaration[];
  aliasOf(type: ts.Type): ts.Symbol | undefined;
  /** Of a union, an intersection or a template. */
  membersOf(type: ts.Type): readonly ts.Type[];
  elementFlagsOf(tuple: ts.Type): readonly ts.ElementFlags[];
  indexesOf(type: ts.Type): readonly (readonly [key: ts.Type, value: ts.Type])[];
  isError(type: ts.Type): boolean;
}
