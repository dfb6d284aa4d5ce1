// Whole projects, run in processes of their own.
import { spawn } from 'node:child_process';
import {
  existsSync,
  readFileSync,
  readdirSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { installed, runJest, runNode, runVitest } from '../__tests__/support/children';
import {
  LAYERED,
  TSCONFIG,
  VITEST_CONFIG,
  keysIn,
  probe,
  project,
  transform,
  write,
} from '../__tests__/support/projects';

const cacheOf = (folder) => join(folder, 'node_modules/.cache/jest-dto-matchers');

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

  /** Makes each start of the compiler's process leave a mark and wait, and each read of the project leave another. */
  function watchCompiler(folder, wait = 0) {
    const log = join(folder, 'starts.log');
    const script = `if (process.argv[1]?.endsWith('compiler.js')) {
      require('fs').appendFileSync(${JSON.stringify(log)}, 'x');
      const fs = require('fs');
      const { renameSync } = fs;
      fs.renameSync = (from, to) => {
        if (to.endsWith('.inputs')) fs.appendFileSync(${JSON.stringify(log)}, 'r');
        renameSync(from, to);
      };
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ${wait});
    }`;
    write(folder, { 'starts.log': '', 'node_modules/watch.cjs': script });
    const env = { NODE_OPTIONS: `--require ${join(folder, 'node_modules/watch.cjs')}` };
    const counter = (mark) => () => readFileSync(log, 'utf8').split(mark).length - 1;
    return { env, starts: counter('x'), reads: counter('r') };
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

  test('is not filled again for a new snapshot or an empty folder, but is for a new source there', () => {
    const writer = (title, matcher) => `
      import { mkdirSync, writeFileSync } from 'node:fs';
      import { mappingOf } from 'jest-dto-matchers';
      test('${title}', async () => {
        expect(mappingOf((row: { id: number }) => ({ ${title}: row.id }))).${matcher}();
        mkdirSync('coverage/${title}', { recursive: true });
        writeFileSync('coverage/${title}/sorter.js', '');
        await new Promise((resolve) => setTimeout(resolve, 110));
        expect(mappingOf((row: { id: number }) => row)).toEqual({ id: ['id'] });
      });`;
    const folder = project({
      ...LAYERED,
      'one/b.test.ts': writer('b', 'toMatchSnapshot'),
      'c.test.ts': writer('c', 'toMatchInlineSnapshot'),
      'd.test.ts': writer('d', 'toMatchInlineSnapshot'),
      'two/e.test.ts': writer('e', 'toMatchSnapshot'),
    });
    const { env, starts } = watchCompiler(folder);
    const failures = runJest(folder, { transform, env, args: ['-i', '--ci=false'] });
    expect(failures).toMatchObject({ b: [], c: [], d: [], e: [] });
    expect(readFileSync(join(folder, 'c.test.ts'), 'utf8')).toContain('"c": [');
    expect(starts()).toBe(1);

    const added = (name) =>
      `export {}; declare module '${folder}/base' { interface Base { ${name}: 1 } }`;
    const onlyA = { args: ['a.test.ts'] };
    write(folder, { 'coverage/b/late.ts': added('late') });
    expect(keysIn(folder, onlyA)).toEqual({ a: 'one,late' });
    write(folder, { 'd.test.ts': writer('d', 'toMatchInlineSnapshot') + added('fromTest') });
    expect(keysIn(folder, onlyA).a).toContain('fromTest');
  });

  test('sees a change to a test file that another imports', () => {
    const folder = project({
      'a.test.ts': probe('a', './b.spec'),
      'b.spec.ts': 'export interface Dto { one: 1 }',
    });
    const onlyA = { args: ['a.test.ts'] };
    expect(keysIn(folder, onlyA)).toEqual({ a: 'one' });
    write(folder, { 'b.spec.ts': 'export interface Dto { two: 1 }' });
    expect(keysIn(folder, onlyA)).toEqual({ a: 'two' });
  });

  test("is kept in Yarn's folder where there is no node_modules", () => {
    const folder = project({
      'pnp/.pnp.cjs': '',
      'pnp/dto.ts': 'export interface Dto { one: 1 }',
      'pnp/a.test.ts': probe('a'),
    });
    expect(keysIn(folder)).toEqual({ a: 'one' });
    expect(readdirSync(join(folder, 'pnp/.yarn/.cache/jest-dto-matchers'))).toHaveLength(2);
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

  test('is filled by one of four workers after a run that was killed while it compiled', async () => {
    const folder = project({ ...files, 'd.test.ts': probe('d') });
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

    const { env, reads } = watchCompiler(folder);
    const args = ['--maxWorkers=4', '--workerIdleMemoryLimit=4GB'];
    expect(keysIn(folder, { env, args })).toEqual({ ...right, d: 'one' });
    expect(reads()).toBe(1);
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
        ...VITEST_CONFIG,
      });
      const { env, starts } = watchCompiler(folder, 1500);
      expect(runJest(folder, { transform, env })).toEqual({ patient: [] });
      rmSync(cacheOf(folder), { recursive: true });
      expect(runVitest(folder, { env })).toEqual({ patient: [] });
      expect(starts()).toBe(2);
    });

    test.each([
      [
        'is given if the call is in a helper',
        { 'helper.ts': patient, 'a.test.ts': "import './helper';" },
        true,
      ],
      [
        'is not given to a file that has it',
        { 'a.test.ts': `${patient}\nschemaOf<{ id: 1 }>();` },
        false,
      ],
    ])('the advice to mention the call %s', (_, files, isAdvised) => {
      const folder = project({ 'tsconfig.json': TSCONFIG, ...files });
      const config = JSON.stringify({
        rootDir: folder,
        transform,
        setupFilesAfterEnv: ['jest-dto-matchers/setup'],
      });
      const { stdout, stderr } = runNode([installed('jest/bin/jest.js'), '--config', config], {
        cwd: folder,
        ...watchCompiler(folder, 2500),
      });
      expect(stderr).toContain('1 total');
      expect(
        (stdout + stderr).includes('If a test timed out for that, mention schemaOf in its file'),
      ).toBe(isAdvised);
    });
  });
});
