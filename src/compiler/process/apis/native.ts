import { pathToFileURL } from 'node:url';
import type ts from 'typescript';
import type { Disk } from '../disk';
import type { Compiler, Config, Program } from './compiler';

// The parts of `typescript/sync` that differ from the classic API.
interface Api {
  parseConfigFile(file: string): Config;
  parseJsonConfigFileContent(json: object, where: { configDirectory: string }): Config;
  createProgram(roots: readonly string[], options: ts.CompilerOptions, more: object): NativeProgram;
  close(): void;
}

interface NativeProgram {
  getProject(): { readonly checker: ts.TypeChecker };
  getSourceFile(file: string): ts.SourceFile | undefined;
  isSourceFileDefaultLibrary(file: ts.SourceFile): boolean;
}

interface NativeType {
  getAliasSymbol(): ts.Symbol | undefined;
  getTypes(): readonly ts.Type[];
  getTarget(): { readonly elementFlags: readonly ts.ElementFlags[] };
  getIndexInfos(): readonly { readonly keyType: ts.Type; readonly valueType: ts.Type }[];
  getBaseType(): ts.Type;
  isErrorType(): boolean;
}

interface NativeSymbol {
  readonly declarations: readonly { resolve(): ts.Declaration | undefined }[];
}

type Exports = Program['enums'] & {
  readonly API: new (options: object) => Api;
  readonly serverFS: Readonly<Record<'noop' | 'useOS', symbol>>;
};

/** TypeScript 7.1 and later, which runs in a process of its own. */
export async function nativeCompiler(
  resolve: (entry: string) => string,
  disk: Disk,
): Promise<Compiler> {
  const load = (entry: string): Promise<object> =>
    import(pathToFileURL(resolve(entry)).href) as Promise<object>;
  const exports = {
    ...(await load('ast')),
    ...(await load('fs')),
    ...(await load('sync')),
  } as Exports;
  const { noop, useOS } = exports.serverFS;
  // For these, the compiler goes to the disk itself, once we have noted what it will see.
  const noting = (look: (file: string) => unknown) => (file: string) => {
    look(file);
    return useOS;
  };
  const api = new exports.API({
    cwd: process.cwd(),
    fs: {
      readFile: (file: string) => disk.readSource(file),
      fileExists: (file: string) => disk.isFile(file),
      directoryExists: (folder: string) => disk.isFolder(folder),
      getAccessibleEntries: noting((folder) => disk.list(folder)),
      realpath: noting((file) => disk.realpath(file)),
      stat: noting((file) => disk.isFile(file)),
      writeFile: noop,
      removeFile: noop,
    },
  });

  return {
    major: 7,
    parseConfig: (file) => api.parseConfigFile(file),
    parseOptions: (compilerOptions, configDirectory) =>
      api.parseJsonConfigFileContent({ compilerOptions, files: [] }, { configDirectory }).options,
    open: ({ roots, options, references }) =>
      adapt(exports, api.createProgram(roots, options, { projectReferences: references })),
    close: () => {
      api.close();
    },
  };
}

function adapt(enums: Program['enums'], program: NativeProgram): Program {
  const native = (type: ts.Type): NativeType => type as unknown as NativeType;
  return {
    enums,
    checker: program.getProject().checker,
    sourceFile: (file) => program.getSourceFile(file),
    declarationsOf: (symbol) =>
      (symbol as NativeSymbol | undefined)?.declarations.flatMap(
        (handle) => handle.resolve() ?? [],
      ) ?? [],
    aliasOf: (type) => native(type).getAliasSymbol(),
    membersOf: (type) => native(type).getTypes(),
    elementFlagsOf: (tuple) => native(tuple).getTarget().elementFlags,
    indexesOf: (type) =>
      native(type)
        .getIndexInfos()
        .map(({ keyType, valueType }) => [keyType, valueType]),
    baseOf: (type) => native(type).getBaseType(),
    isDefaultLibrary: (file) => program.isSourceFileDefaultLibrary(file),
    isError: (type) => native(type).isErrorType(),
  };
}
