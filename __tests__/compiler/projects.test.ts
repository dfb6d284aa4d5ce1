// Whole projects, run in processes of their own.
import { spawn } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  readFileSync,
  readdirSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { installed, projectWith, runJest, runNode, runVitest } from '../support/children';

const transformer = existsSync(installed('ts-jest'))
  ? ['ts-jest', { tsconfig: { isolatedModules: true }, diagnostics: false }]
  : '@swc/jest';
const transform = { '\\.ts$': transformer };
const TSCONFIG = { compilerOptions: { module: 'preserve', lib: ['es2022'], types: [] } };

function write(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(
      join(folder, name),
      typeof content === 'string' ? content : JSON.stringify(content),
    );
  }
  return folder;
}

/** Each project has a `node_modules`, and so a cache, of its own. */
const project = (files) =>
  write(projectWith(), { 'node_modules/.keep': '', 'package.json': {}, ...files });
const cacheOf = (folder) => join(folder, 'node_modules/.cache/jest-dto-matchers');

/** A test that fails with the type's keys as its message. */
const probe = (title, from = './dto', before = '') => `
  import { configure, schemaOf } from 'jest-dto-matchers';
  import type { Dto } from '${from}';
  ${before}
  test('${title}', () => {
    throw new Error('<' + Object.keys(schemaOf<Dto>().properties) + '>');
  });`;

const keysOf = (failures) =>
  Object.fromEntries(
    Object.entries(failures).map(([title, [message]]) => [
      title,
      /^Error: <(.*)>|Matcher error: (.*)/m.exec(message)?.slice(1).join('') ?? message,
    ]),
  );
const keysIn = (folder, options?) => keysOf(runJest(folder, { transform, ...options }));

const LAYERED = {
  'tsconfig.json': TSCONFIG,
  'a.test.ts': probe('a'),
  'dto.ts': "import type { Middle } from './middle'; export interface Dto extends Middle {}",
  'middle.ts': "import type { Base } from './base'; export type Middle = Base;",
  'base/index.ts': 'export interface Base { one: 1 }',
};

describe('is never stale', () => {
  test('whatever changes', async () => {
    const folder = project(LAYERED);
    const base = join(folder, 'base/index.ts');
    // Old enough for its stamp to be trusted.
    await pause(2100);
    expect(keysIn(folder)).toEqual({ a: 'one' });

    const { atime, mtime } = statSync(base);
    writeFileSync(base, 'export interface Base { two: 1 }');
    utimesSync(base, atime, mtime);
    expect(keysIn(folder)).toEqual({ a: 'two' });

    write(folder, { 'base.ts': 'export interface Base { shadow: 1 }' });
    expect(keysIn(folder)).toEqual({ a: 'shadow' });

    write(folder, {
      'more/added.ts': "export {}; declare module '../base' { interface Base { added: 1 } }",
    });
    expect(keysIn(folder)).toEqual({ a: 'shadow,added' });

    write(folder, { 'tsconfig.json': { ...TSCONFIG, exclude: ['more'] } });
    expect(keysIn(folder)).toEqual({ a: 'shadow' });

    rmSync(join(folder, 'middle.ts'));
    expect(keysIn(folder).a).toContain('does not resolve');
  }, 60_000);

  const jestConfig = (rootDir) =>
    JSON.stringify({ rootDir, transform, setupFilesAfterEnv: ['jest-dto-matchers/setup'] });

  test.each([
    [
      'Jest',
      (folder) => [
        installed('jest/bin/jest.js'),
        '--watchAll',
        '-i',
        '--config',
        jestConfig(folder),
      ],
    ],
    ['Vitest', () => [installed('vitest/vitest.mjs'), '--watch', '--globals', '--no-isolate']],
  ])(
    'in the watch mode of %s',
    async (_, command) => {
      const folder = project(LAYERED);
      const runner = spawn(process.execPath, command(folder), {
        cwd: folder,
        env: { PATH: process.env.PATH },
      });
      let output = '';
      for (const stream of [runner.stdout, runner.stderr]) {
        stream.on('data', (data) => (output += data));
      }
      const shows = async (text) => {
        for (let waited = 0; !output.includes(text) && waited < 40_000; waited += 100) {
          await pause(100);
        }
        expect(output).toContain(text);
      };
      try {
        await shows('<one>');
        await pause(500);
        // Vitest does not follow an import of a type, so the test file is saved as well.
        write(folder, {
          'base/index.ts': 'export interface Base { two: 1 }',
          'a.test.ts': LAYERED['a.test.ts'],
        });
        await shows('<two>');
      } finally {
        runner.kill('SIGKILL');
      }
    },
    90_000,
  );
});

describe('the cache', () => {
  const files = { ...LAYERED, 'b.test.ts': probe('b'), 'c.test.ts': probe('c') };
  const right = { a: 'one', b: 'one', c: 'one' };

  /** Makes each start of the compiler's process leave a mark, and wait. */
  function watchCompiler(folder, wait = 0) {
    const log = join(folder, 'starts.log');
    const script = `if (process.argv[1]?.endsWith('compiler.js')) {
      require('fs').appendFileSync(${JSON.stringify(log)}, 'x');
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ${wait});
    }`;
    write(folder, { 'starts.log': '', 'node_modules/watch.cjs': script });
    const env = { NODE_OPTIONS: `--require ${join(folder, 'node_modules/watch.cjs')}` };
    return { env, starts: () => readFileSync(log, 'utf8').length };
  }

  test('is filled once for all files, even those that the config excludes, and leaves no handle', () => {
    const folder = project({ ...files, 'tsconfig.json': { ...TSCONFIG, exclude: ['*.test.ts'] } });
    const { env, starts } = watchCompiler(folder);
    expect(keysIn(folder, { env, args: ['-i'] })).toEqual(right);
    expect(keysIn(folder, { env, args: ['-i'] })).toEqual(right);
    expect(starts()).toBe(1);

    rmSync(cacheOf(folder), { recursive: true });
    const config = JSON.stringify({ rootDir: folder, transform });
    const { stdout } = runNode(
      [installed('jest/bin/jest.js'), '--detectOpenHandles', '--json', '--config', config],
      { cwd: folder },
    );
    expect(JSON.parse(stdout)).toMatchObject({ numTotalTests: 3, openHandles: [] });
  });

  test('is not touched by a project that reads no type', () => {
    const folder = project({
      'a.test.ts': "test('a', () => expect({ id: 1 }).toHaveNoDefaults());",
    });
    const { env, starts } = watchCompiler(folder);
    expect(runJest(folder, { transform, env })).toEqual({ a: [] });
    expect([starts(), existsSync(cacheOf(folder))]).toEqual([0, false]);
  });

  test('gives no wrong answer with two workers, or if it is damaged, locked or cannot be written', () => {
    const folder = project(files);
    const cache = cacheOf(folder);
    const damage = (change) => {
      for (const name of readdirSync(cache)) {
        write(cache, { [name]: change(readFileSync(join(cache, name), 'utf8')) });
      }
    };
    expect(keysIn(folder, { args: ['--maxWorkers=2', '--workerIdleMemoryLimit=4GB'] })).toEqual(
      right,
    );
    expect(readdirSync(cache).filter((name) => !/\.(?:calls|inputs)$/.test(name))).toEqual([]);

    damage((text) => text.replaceAll('one', 'own'));
    expect(keysIn(folder)).toEqual(right);
    damage((text) => text.slice(0, 100));
    expect(keysIn(folder)).toEqual(right);

    // Even root can write nothing below a file.
    rmSync(dirname(cache), { recursive: true });
    write(folder, { 'node_modules/.cache': '' });
    expect(keysIn(folder)).toEqual(right);
  });

  test('is usable after a run that was killed while it compiled', async () => {
    const folder = project(files);
    const config = JSON.stringify({ rootDir: folder, transform });
    const runner = spawn(
      process.execPath,
      [installed('jest/bin/jest.js'), '-i', '--config', config],
      { cwd: folder, detached: true, stdio: 'ignore' },
    );
    const isLocked = () =>
      existsSync(cacheOf(folder)) &&
      readdirSync(cacheOf(folder)).some((name) => name.endsWith('.lock'));
    while (!isLocked()) await pause(2);
    process.kill(-runner.pid, 'SIGKILL');
    await new Promise((resolve) => runner.on('exit', resolve));
    expect(keysIn(folder)).toEqual(right);
  }, 120_000);

  describe('when its first filling outlasts the limit of a test', () => {
    const patient = `
      import { schemaOf } from 'jest-dto-matchers';
      test('patient', async () => {
        expect({ id: 1 }).toHaveNoDefaults({ schema: schemaOf<{ id: 1 }>() });
        await new Promise((resolve) => setTimeout(resolve, 10));
      }, 1000);`;

    test('fails no test in Jest or Vitest', () => {
      const folder = project({
        'tsconfig.json': TSCONFIG,
        'a.test.ts': patient,
        'vitest.config.mjs':
          "export default { test: { globals: true, setupFiles: ['jest-dto-matchers/vitest'] } };",
      });
      const { env, starts } = watchCompiler(folder, 1500);
      expect(runJest(folder, { transform, env })).toEqual({ patient: [] });
      rmSync(cacheOf(folder), { recursive: true });
      expect(runVitest(folder, { env })).toEqual({ patient: [] });
      expect(starts()).toBe(2);
    });

    test('says what to do if the call is in a helper', () => {
      const folder = project({
        'tsconfig.json': TSCONFIG,
        'helper.ts': patient,
        'a.test.ts': "import './helper';",
      });
      const config = JSON.stringify({
        rootDir: folder,
        transform,
        setupFilesAfterEnv: ['jest-dto-matchers/setup'],
      });
      const { stdout, stderr } = runNode([installed('jest/bin/jest.js'), '--config', config], {
        cwd: folder,
        ...watchCompiler(folder, 2600),
      });
      expect(stdout + stderr).toContain(
        'If a test timed out for that, mention schemaOf in its file',
      );
    });
  });
});

describe('the tsconfig', () => {
  const aliased = (to) => ({
    compilerOptions: { ...TSCONFIG.compilerOptions, paths: { '@/*': [`${to}/*`] } },
  });
  const dtos = {
    'src/dto.ts': 'export interface Dto { app: 1 }',
    'other/dto.ts': 'export interface Dto { other: 1 }',
  };

  test('is the owner among references as Vite writes them, else the largest', () => {
    const folder = project({
      ...dtos,
      'tsconfig.json': {
        files: [],
        references: [{ path: './tsconfig.node.json' }, { path: './tsconfig.app.json' }],
      },
      'tsconfig.app.json': { ...aliased('./src'), include: ['src'] },
      'tsconfig.node.json': { ...aliased('./other'), include: ['tool.test.ts'] },
      'src/a.test.ts': probe('app', '@/dto'),
      'tool.test.ts': probe('tool', '@/dto'),
      'tests/b.test.ts': probe('stray', '@/dto'),
    });
    expect(keysIn(folder)).toEqual({ app: 'app', tool: 'other', stray: 'app' });
  });

  test('may be laid out as Nx does it, with a library that is not built', () => {
    const folder = project({
      ...dtos,
      'tsconfig.base.json': {
        compilerOptions: { ...aliased('./other').compilerOptions, composite: true },
      },
      'other/tsconfig.json': {
        extends: '../tsconfig.base.json',
        compilerOptions: { outDir: '../dist' },
      },
      'app/tsconfig.json': {
        extends: '../tsconfig.base.json',
        files: [],
        include: [],
        references: [{ path: './tsconfig.spec.json' }],
      },
      'app/tsconfig.spec.json': {
        extends: './tsconfig.json',
        include: ['**/*.test.ts'],
        references: [{ path: '../other' }],
      },
      'app/a.test.ts': probe('a', '@/dto'),
    });
    expect(keysIn(folder)).toEqual({ a: 'other' });
  });

  test('can be named, must be readable, and need not be there', () => {
    const named = (file) => `configure({ tsconfig: '${file}' });`;
    const folder = project({
      ...dtos,
      'custom.json': aliased('./other'),
      'broken.json': { extends: './gone.json' },
      'a.test.ts': probe('named', '@/dto', named('custom.json')),
      'b.test.ts': probe('absent', '@/dto', named('gone.json')),
      'c.test.ts': probe('broken', '@/dto', named('broken.json')),
      'd.test.ts': probe('none', './src/dto'),
    });
    expect(keysIn(folder)).toEqual({
      named: 'other',
      absent: expect.stringMatching(/gone\.json is not there/),
      broken: expect.stringMatching(/broken\.json cannot be read: .*gone\.json/),
      none: 'app',
    });
  });

  test('may have strictNullChecks off', () => {
    const folder = project({
      'tsconfig.json': { compilerOptions: { ...TSCONFIG.compilerOptions, strict: false } },
      'a.test.ts': `import { schemaOf } from 'jest-dto-matchers';
        test('a', () => expect(schemaOf<{ a?: 1; b: string | null }>()).toMatchObject({
          required: ['b'], properties: { b: { anyOf: [{ type: 'string' }, { type: 'null' }] } },
        }));`,
    });
    expect(runJest(folder, { transform })).toEqual({ a: [] });
  });
});

test('a JavaScript file is refused', () => {
  const folder = project({
    'a.test.js': "test('a', () => { require('jest-dto-matchers').schemaOf(); });",
  });
  expect(keysIn(folder).a).toMatch(
    /schemaOf reads types, and a\.test\.js:1:\d+ is in a JavaScript file/,
  );
});

test('a compiler that is too old is refused', () => {
  const folder = project({
    ...LAYERED,
    'old/a.test.ts': probe('old', '../dto'),
    'old/node_modules/typescript/package.json': { version: '4.9.5' },
  });
  expect(keysIn(folder)).toEqual({
    a: 'one',
    old: expect.stringContaining('TypeScript 4.9.5 cannot be asked'),
  });
});
