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
const GLOBALS =
  'Array, Boolean, Infinity, Int32Array, JSON, Map, Math, Number, Object, Reflect, Set, String, Symbol, WeakMap';

function bundle(input, output, options) {
  return build({
    input,
    platform: 'node',
    external: ['./core', '@jest/globals', '@playwright/test', 'bun:test', 'vitest'],
    makeAbsoluteExternalsRelative: false,
    ...options,
    output: {
      dir: 'dist',
      format: 'cjs',
      strict: output.format !== 'esm',
      esModule: true,
      // Each test file compiles the core again, at a cost by its size. A stack trace keeps its names and lines.
      comments: false,
      minify: {
        compress: false,
        mangle: { keepNames: true },
        codegen: { removeWhitespace: false },
      },
      paths: { './core': './core.js' },
      ...output,
    },
  });
}

/** One character outside ASCII makes Node decode, and V8 scan, the whole file the slow way. */
const asciiOnly = {
  name: 'ascii-only',
  generateBundle(_, chunks) {
    const escape = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
    for (const chunk of Object.values(chunks)) {
      chunk.code = chunk.code.replace(/[\x80-\uffff]/g, escape);
    }
  },
};

/** The core, and the three parts of it whose compiling is deferred. */
function bundleCore() {
  const additions = {
    // To the bundler, a dynamic import is the mark of a chunk that is loaded after its importer.
    // The namespace keeps the bundler's own helper for namespaces in the core, and out of a further file.
    [resolve('src/core.ts')]: `import * as namespace from './runtime/is-object';
      export const mark = () => [namespace, import('./schema'), import('./report'), import('./deferred')];`,
    // Without this, what two parts share would go into a further file too.
    [resolve('src/deferred/index.ts')]: "export * from '../schema'; export * from '../report';",
  };
  const splitOff = {
    name: 'split-off-deferred',
    transform: (code, file) => additions[file] && `${code}\n${additions[file]}`,
    renderChunk: (code) => code.replace(/^(?:const mark =|exports\.mark =)[^;]*;\n/gm, ''),
  };
  return bundle(
    { core: 'src/core.ts' },
    { intro: `const { ${GLOBALS} } = globalThis;`, chunkFileNames: '[name].js' },
    { plugins: [splitOff, asciiOnly], preserveEntrySignatures: 'allow-extension' },
  );
}

/** The same core and main entry as ES modules, with the stand-in for Node, and nothing deferred. */
async function bundleForBrowser() {
  const seam = {
    name: 'browser-seam',
    async resolveId(id, importer) {
      const found = await this.resolve(id, importer);
      return found?.id === resolve('src/runtime/node.ts')
        ? resolve('src/runtime/browser.ts')
        : null;
    },
    transform(code, file) {
      const [, name] = /export const (\w+) = defer\(/.exec(code) ?? [];
      if (!name || !file.endsWith('load.ts')) return null;
      return `import * as part from './index';\nexport const ${name} = () => part;`;
    },
  };
  const output = { format: 'esm', dir: 'dist/browser', entryFileNames: '[name].mjs' };
  const options = { platform: 'browser', plugins: [seam] };
  const core = await bundle({ core: 'src/core.ts' }, output, options);

  // A tool may ask for the browser's files and then run them in Node, as for jsdom.
  const choice = `import * as inBrowser from './core.mjs';
const node = globalThis.process?.getBuiltinModule?.('node:module');
export const { ${core.output[0].exports.join(', ')} } =
  node ? node.createRequire(import.meta.url)('../core.js') : inBrowser;
`;
  writeFileSync('dist/browser/either.mjs', choice);
  await bundle(
    { index: 'src/index.ts' },
    { ...output, paths: { './core': './either.mjs' } },
    options,
  );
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
await bundleCore();
for (const name of ENTRIES) await bundle({ [name]: `src/${name}.ts` }, {});
await bundle({ compiler: 'src/compiler/process/main.ts' }, {});
writeDeclarations();

// Vitest can only be imported, so its entry is an ES module too. It resolves a set-up file as for
// Node even in browser mode, so the choice of core is left to `imports` in package.json.
await bundle(
  { vitest: 'src/vitest.ts' },
  { format: 'esm', entryFileNames: '[name].mjs', paths: { './core': '#core' } },
);
copyFileSync('dist/vitest.d.ts', 'dist/vitest.d.mts');
await bundleForBrowser();
