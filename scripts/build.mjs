// Builds dist/. Jest pays for each module that a test file loads, so all but the entries is bundled
// into one CommonJS file, which `import` and `require` both reach.
import { copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { build } from 'rolldown';
import ts from 'typescript';

const ENTRIES = ['index', 'setup', 'vitest', 'bun', 'playwright'];

/**
 * In Jest's sandbox each read of a global goes through an interceptor, so the core reads these once.
 * `Date`, `Promise` and the timers are not among them: a test may replace those.
 */
const GLOBALS = 'Array, Boolean, JSON, Map, Math, Number, Object, Reflect, Set, String, Symbol, WeakMap';

function bundle(name, format, extension, source = name) {
  return build({
    input: `src/${source}.ts`,
    platform: 'node',
    external: ['./core', '@jest/globals', '@playwright/test', 'bun:test', 'vitest'],
    makeAbsoluteExternalsRelative: false,
    output: {
      file: `dist/${name}.${extension}`,
      format,
      strict: format === 'cjs',
      esModule: true,
      intro: name === 'core' ? `const { ${GLOBALS} } = globalThis;` : '',
      // Each test file compiles the bundle again, at a cost by its size. A stack trace keeps its names and lines.
      comments: false,
      minify: {
        compress: false,
        mangle: { keepNames: true },
        codegen: { removeWhitespace: false },
      },
      paths: { './core': './core.js' },
    },
  });
}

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
for (const name of ['core', ...ENTRIES]) await bundle(name, 'cjs', 'js');
await bundle('compiler', 'cjs', 'js', 'compiler/process/main');
writeDeclarations();

// Vitest can only be imported, so its entry is an ES module too.
await bundle('vitest', 'esm', 'mjs');
copyFileSync('dist/vitest.d.ts', 'dist/vitest.d.mts');
