import assert from 'node:assert/strict';
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { install, mustRun, run, write } from './project.mjs';
import { pinned } from './versions.mjs';

const jest = {
  setupFilesAfterEnv: ['jest-dto-matchers/setup'],
  transform: { '\\.ts$': '@swc/jest' },
};
const JEST = ['jest@30', '@jest/globals@30', '@swc/core', '@swc/jest'];

const mapperOf = (from) =>
  `import type { User } from '${from}';\nexport const toDto = (row: User): User => ({ id: row.id });`;
const testOf = (from) => `import { expect, test } from '@jest/globals';
import { toDto } from '${from}';
test('the mapper', () => { expect(toDto).toMapEveryField(); });`;
const FORGOTTEN = /\+ email: never set: .*, while the source's email is dropped/;

/** `api` refers to `dto`, and each has its own `@/*` with a `user.ts` in it. */
async function tryPnpmWorkspace(folder, { tarball }, typescript) {
  const compilerOptions = {
    composite: true,
    module: 'preserve',
    rootDir: 'src',
    outDir: 'dist',
    types: [],
    paths: { '@/*': ['./src/*'] },
  };
  write(folder, {
    'package.json': { private: true, jest: { ...jest, roots: ['api/src'] } },
    'pnpm-workspace.yaml': 'packages: [api, dto]\nignoreWorkspaceRootCheck: true',
    'dto/package.json': {
      name: 'dto',
      version: '1.0.0',
      main: 'src/index.ts',
      types: 'dist/index.d.ts',
    },
    'dto/tsconfig.json': { compilerOptions },
    'dto/src/user.ts': 'export interface User { id: number }',
    'dto/src/index.ts': mapperOf('@/user'),
    'api/package.json': { name: 'api', dependencies: { dto: 'workspace:*' } },
    'api/tsconfig.json': { compilerOptions, references: [{ path: '../dto' }] },
    'api/src/user.ts': 'export interface User { id: number; other: string }',
    'api/src/dto.test.ts': testOf('dto'),
  });
  await install(folder, [tarball, typescript, ...JEST], 'pnpm');
  await mustRun(folder, 'npx', '--yes', pinned('pnpm@10'), 'install');
  const test = ['node', 'node_modules/jest/bin/jest.js'];
  await mustRun(folder, ...test);

  await mustRun(folder, 'node', 'node_modules/typescript/bin/tsc', '--build', 'dto');
  write(folder, { 'dto/src/user.ts': 'export interface User { id: number; email?: string }' });
  assert.match((await run(folder, ...test)).output, FORGOTTEN);
}

async function tryYarnPlugAndPlay(folder, { tarball }) {
  const tools = `${folder}-yarn`;
  write(tools, { 'package.json': { private: true } });
  await install(tools, ['@yarnpkg/cli-dist']);
  const registry = (await mustRun(tools, 'npm', 'config', 'get', 'registry')).trim();
  const where = {
    cwd: folder,
    env: { YARN_NPM_REGISTRY_SERVER: registry, YARN_ENABLE_IMMUTABLE_INSTALLS: '0' },
  };
  const yarn = ['node', join(tools, 'node_modules/@yarnpkg/cli-dist/bin/yarn.js')];
  write(folder, {
    'package.json': { private: true, jest },
    'yarn.lock': '',
    'user.ts': 'export interface User { id: number; email?: string }',
    'mapper.ts': mapperOf('./user'),
    'dto.test.ts': testOf('./mapper'),
  });
  await mustRun(
    where,
    ...yarn,
    'add',
    `jest-dto-matchers@${tarball}`,
    ...['typescript@5.9', ...JEST].map(pinned),
  );

  const cache = () =>
    readdirSync(join(folder, '.yarn/.cache/jest-dto-matchers')).map(
      (name) => statSync(join(folder, '.yarn/.cache/jest-dto-matchers', name)).mtimeMs,
    );
  assert.match((await run(where, ...yarn, 'jest')).output, FORGOTTEN);
  const written = cache();
  assert.match((await run(where, ...yarn, 'jest')).output, FORGOTTEN);
  assert.deepEqual(cache(), written);
}

export const workspaces = {
  'A pnpm workspace with references, TypeScript 6': (folder, sources) =>
    tryPnpmWorkspace(folder, sources, 'typescript@6.0'),
  'A pnpm workspace with references, TypeScript 7': (folder, sources) =>
    tryPnpmWorkspace(folder, sources, 'typescript@7'),
  "Yarn Plug'n'Play": tryYarnPlugAndPlay,
};
