// Builds dist/. Jest pays for every module that a test file loads, so the source is bundled into
// one CommonJS chunk that all entries share, whether they are imported or required.
import { copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { build } from 'rolldown';
import ts from 'typescript';

const ENTRIES = ['index', 'setup', 'vitest'];

/** Writes the declarations that the entries lead to, and none of the internal ones. */
function writeDeclarations() {
  const config = JSON.parse(readFileSync('tsconfig.json', 'utf8'));
  const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, process.cwd());
  const emitted = new Map();
  ts.createProgram(fileNames, { ...options, emitDeclarationOnly: true }).emit(
    undefined,
    (file, text) => emitted.set(resolve(file), text),
  );

  const needed = new Set(ENTRIES.map((entry) => resolve(`dist/${entry}.d.ts`)));
  for (const file of needed) {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, emitted.get(file));
    for (const { fileName } of ts.preProcessFile(emitted.get(file)).importedFiles) {
      const imported = resolve(dirname(file), `${fileName}.d.ts`);
      if (emitted.has(imported)) needed.add(imported);
    }
  }
}

rmSync('dist', { recursive: true, force: true });
await build({
  input: Object.fromEntries(ENTRIES.map((entry) => [entry, `src/${entry}.ts`])),
  platform: 'node',
  external: ['@jest/globals', 'jest-matcher-utils', 'vitest'],
  output: {
    dir: 'dist',
    format: 'cjs',
    strict: true,
    chunkFileNames: '[name].js',
    minifyInternalExports: false,
    codeSplitting: {
      groups: [
        {
          name: 'core',
          test: (file) => !ENTRIES.some((entry) => file === resolve(`src/${entry}.ts`)),
        },
      ],
    },
  },
});
// Vitest can only be imported, so its entry is also built as an ES module, over the same chunk.
await build({
  input: 'src/vitest.ts',
  external: (_, importer) => importer !== undefined,
  makeAbsoluteExternalsRelative: false,
  output: { file: 'dist/vitest.mjs', paths: (id) => (id === 'vitest' ? id : './core.js') },
});
writeDeclarations();
copyFileSync('dist/vitest.d.ts', 'dist/vitest.d.mts');
