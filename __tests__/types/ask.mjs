// For each question, gives the language service's errors for `files` and `text`, and its completions at each ‸ in `text`.
// The module `runner` stands for the `expect` of one runner.
import { resolve } from 'node:path';
import ts from 'typescript';

const here = import.meta.dirname;
const typed = resolve(here, 'typed.ts');
const registry = ts.createDocumentRegistry();

function answerTo({ runner, files, text = '' }) {
  const runnerFile = resolve(here, `runners/${runner}.ts`);

  const service = ts.createLanguageService(
    {
      ...ts.sys,
      useCaseSensitiveFileNames: () => true,
      getCompilationSettings: () => ({
        target: ts.ScriptTarget.ES2022,
        module: ts.ModuleKind.Preserve,
        strict: true,
        noUncheckedIndexedAccess: true,
        types: ['node'],
        paths: { runner: [runnerFile] },
      }),
      getDefaultLibFileName: ts.getDefaultLibFilePath,
      getScriptFileNames: () => [runnerFile, ...files, typed],
      getScriptVersion: (file) => (file === typed ? text : '0'),
      getScriptSnapshot: (file) =>
        ts.ScriptSnapshot.fromString(
          file === typed ? text.replaceAll('‸', '') : (ts.sys.readFile(file) ?? ''),
        ),
    },
    registry,
  );

  // A clash between two augmentations is reported in the file of whoever declared the interface first.
  const isOfInterest = ({ fileName }) =>
    !/node_modules\/(?!@types\/jest\/|jest-extended\/|@vitest\/expect\/)/.test(fileName);
  const errors = service
    .getProgram()
    .getSourceFiles()
    .filter(isOfInterest)
    .flatMap(({ fileName }) => service.getSemanticDiagnostics(fileName))
    .map(({ file, start, messageText }) => {
      const line = file.getLineAndCharacterOfPosition(start).line + 1;
      return `${file.fileName}:${line} ${ts.flattenDiagnosticMessageText(messageText, '\n')}`;
    });

  const completions = [...text.matchAll(/‸/g)].map(({ index }, earlierMarks) => {
    const { entries = [] } =
      service.getCompletionsAtPosition(typed, index - earlierMarks, {}) ?? {};
    return entries.map(({ name }) => name).sort();
  });

  return { errors, completions };
}

console.log(JSON.stringify(JSON.parse(process.argv[2]).map(answerTo)));
