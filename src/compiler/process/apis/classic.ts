import { dirname } from 'node:path';
import type TypeScript from 'typescript';
import type { Disk } from '../disk';
import type { Compiler, Program } from './compiler';

/** What `readDirectory` is built on. It is internal, but safe to use: TypeScript 6 is the last of this API. */
interface Internals {
  matchFiles(...args: unknown[]): string[];
}

/** TypeScript 5.4 to 6. */
export function classicCompiler(ts: typeof TypeScript, disk: Disk): Compiler {
  const { useCaseSensitiveFileNames } = ts.sys;
  const realpath = (file: string): string => disk.realpath(file);
  const list = (folder: string): ReturnType<Disk['list']> => disk.list(folder);
  const files = {
    realpath,
    readFile: (file: string) => disk.readSource(file),
    fileExists: (file: string) => disk.isFile(file),
    directoryExists: (folder: string) => disk.isFolder(folder),
    getDirectories: (folder: string) => list(folder).directories,
    readDirectory: (root: string, ...[extensions, excludes, includes, depth]: unknown[]) =>
      (ts as unknown as Internals).matchFiles(
        root,
        extensions,
        excludes,
        includes,
        useCaseSensitiveFileNames,
        root,
        depth,
        list,
        realpath,
      ),
  };

  return {
    major: parseInt(ts.version),
    parseConfig(file) {
      const { config, error } = ts.readConfigFile(file, files.readFile) as {
        config: unknown;
        error?: TypeScript.Diagnostic;
      };
      const host = { ...files, useCaseSensitiveFileNames };
      const parsed = ts.parseJsonConfigFileContent(config, host, dirname(file), undefined, file);
      const errors = (error ? [error] : parsed.errors).map(({ code, messageText }) => ({
        code,
        text: ts.flattenDiagnosticMessageText(messageText, ' '),
      }));
      return { ...parsed, errors };
    },
    parseOptions: (options, folder) => ts.convertCompilerOptionsFromJson(options, folder).options,
    open({ roots, options, references }) {
      const host = Object.assign(ts.createCompilerHost(options), files, {
        useSourceOfProjectReferenceRedirect: () => true,
      });
      host.jsDocParsingMode = ts.JSDocParsingMode.ParseForTypeErrors;
      return adapt(
        ts,
        ts.createProgram({ rootNames: roots, options, host, projectReferences: references }),
      );
    },
    close: () => undefined,
  };
}

function adapt(ts: typeof TypeScript, program: TypeScript.Program): Program {
  const checker = program.getTypeChecker();
  return {
    enums: ts,
    checker,
    sourceFile: (file) => program.getSourceFile(file),
    declarationsOf: (symbol) => symbol?.declarations ?? [],
    aliasOf: (type) => type.aliasSymbol,
    membersOf: (type) => (type as TypeScript.UnionType).types,
    elementFlagsOf: (tuple) => (tuple as TypeScript.TupleTypeReference).target.elementFlags,
    indexesOf: (type) =>
      checker.getIndexInfosOfType(type).map((index) => [index.keyType, index.type]),
    baseOf: (type) => (type as TypeScript.SubstitutionType).baseType,
    isDefaultLibrary: (file) => program.isSourceFileDefaultLibrary(file),
    isError: (type) =>
      /^(?:error|unresolved)$/.test((type as { intrinsicName?: string }).intrinsicName ?? ''),
  };
}
