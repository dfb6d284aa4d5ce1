// Whole projects, run in processes of their own.
import { runJest, runVitest } from '../__tests__/support/children';
import {
  LAYERED,
  TSCONFIG,
  VITEST_CONFIG,
  keysIn,
  probe,
  project,
  transform,
  verdictsOf,
  write,
} from '../__tests__/support/projects';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';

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

  test('may have strictNullChecks off, allow JavaScript, and hold global scripts', () => {
    const folder = project({
      'tsconfig.json': {
        compilerOptions: { ...TSCONFIG.compilerOptions, strict: false, allowJs: true },
      },
      'one.ts': '// Checked with schemaOf in a test(). \ninterface Merged { one: 1 }',
      'two.ts':
        'interface Merged { two: 1 }\nconst check = (m: (a: Merged) => Merged) => expect(m).toMapEveryField();',
      'lib.api.d.ts': 'interface Client { id: number; close(): void }',
      'label.js': `/** @param {{ id: number }} row\n@param {string} [locale] */
        exports.toLabel = function (row, locale) { return { label: row.id.toLocaleString(locale) }; };`,
      'a.test.ts': `import { schemaOf } from 'jest-dto-matchers';
        import { toLabel } from './label';
        class Dto { id: number; note = null; tags = []; deep = { none: undefined }; kept: null; }
        test('null', () => expect(schemaOf<{ a?: 1; b: string | null }>()).toMatchObject({
          required: ['b'], properties: { b: { anyOf: [{ type: 'string' }, { type: 'null' }] } },
        }));
        test('widened', () => expect(schemaOf<Dto>().properties).toEqual({
          id: { type: 'number' }, note: {}, tags: { type: 'array', items: {} },
          deep: { type: 'object', properties: { none: {} } }, kept: { type: 'null' },
        }));
        test('dropped', () => {
          const toDto = (from: Dto): Dto => Object.assign(new Dto(), { id: from.id, deep: from.deep });
          expect(toDto).toMapEveryField({ allow: { kept: ['undefined'] } });
        });
        test('loose null', () => {
          const toLoose = (r: { a?: string }): { a: string } => ({ a: r.a ?? null });
          expect(toLoose).toMapEveryField({ thorough: true });
          const toWrong = (r: { a?: string }): { a: string } => ({ a: r.a ?? (0 as never) });
          expect(toWrong).not.toMapEveryField({ thorough: true });
        });
        test('merged', () => expect(schemaOf<Merged>().required).toEqual(['one', 'two']));
        test('lib', () => expect(schemaOf<Client>().required).toEqual(['id']));
        test('JSDoc', () => { expect(toLabel).toMapEveryField(); });`,
    });
    expect(verdictsOf(runJest(folder, { transform }))).toEqual({
      null: [],
      widened: [],
      'loose null': [],
      merged: [],
      lib: [],
      JSDoc: [],
      dropped: ['note: never set', 'note: dropped', 'tags: never set', 'tags: dropped'],
    });
  });

  test('is named, with the import at fault, if a type does not resolve', () => {
    const folder = project({
      'tsconfig.json': TSCONFIG,
      'dto.ts': "import type { Line } from './barrel'; export interface Dto { lines: Line[] }",
      'barrel.ts': "export type { Line } from '@acme/lines';",
      'a.test.ts': probe('a'),
    });
    expect(keysIn(folder).a).toBe(
      "the type at lines does not resolve: the compiler cannot work out Line, which barrel.ts imports from '@acme/lines'. " +
        `The tsconfig is ${join(folder, 'tsconfig.json')}`,
    );
  });
});

test('a referenced project is read from its source with its own paths, built or not', () => {
  const config = (more?) => ({
    compilerOptions: {
      ...TSCONFIG.compilerOptions,
      composite: true,
      rootDir: 'src',
      outDir: 'dist',
      paths: { '@/*': ['./src/*'] },
    },
    ...more,
  });
  const folder = project({
    'dto/package.json': { name: 'dto', main: 'src/index.ts', types: 'dist/index.d.ts' },
    'dto/tsconfig.json': config(),
    'dto/src/user.ts': 'export interface User { id: number; email?: string }',
    'dto/src/index.ts':
      "import type { User } from '@/user'; export const toDto = (row: User): User => ({ id: row.id });",
    'api/tsconfig.json': config({ references: [{ path: '../dto' }] }),
    'api/src/user.ts': 'export interface User { id: number }',
    'api/src/a.test.ts':
      "import { toDto } from 'dto'; test('a', () => { expect(toDto).toMapEveryField(); });",
  });
  symlinkSync(join(folder, 'dto'), join(folder, 'node_modules/dto'));
  const right = { a: ['email: never set', 'email: dropped'] };
  expect(verdictsOf(runJest(folder, { transform }))).toEqual(right);

  write(folder, {
    'dto/dist/index.d.ts': 'export declare const toDto: (row: { id: number }) => { id: number };',
  });
  expect(verdictsOf(runJest(folder, { transform }))).toEqual(right);
});

test("a folder may have brackets in its name, and Node's types need no tsconfig", () => {
  const folder = write(join(project({}), 'Shared (Team)/app'), {
    ...VITEST_CONFIG,
    'package.json': {},
    'a.test.ts': `import { schemaOf, softly } from 'jest-dto-matchers';
      describe('a (b)', () => {
        const { required } = schemaOf<{ bytes: Buffer }>();
        test('type', () => expect(required).toEqual(['bytes']));
        test('scope', () => softly(() => { expect(1).toBe(2); }));
        test('mapper', () => { expect((row: { a: 1 | 2; b: string }) => ({ a: row.a })).toMapEveryField(); });
      });`,
  });

  for (const failures of [runJest(folder, { transform }), runVitest(folder)]) {
    expect(verdictsOf(failures)).toEqual({
      type: [],
      scope: expect.stringMatching(/1\) a\.test\.ts:5:\d+\s+test\('scope'/),
      mapper: ['b: dropped'],
    });
  }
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
