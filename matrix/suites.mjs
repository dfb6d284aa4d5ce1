import { cpSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { install, mustRun, nodeOf, write } from './project.mjs';
import { asLocked } from './versions.mjs';

const root = resolve(import.meta.dirname, '..');
const JEST = 'node_modules/jest/bin/jest.js';
const INSIDE_JEST = ['scopes', 'to-satisfy', 'jsdom'];

const jest = (version, jsdom) => ({
  packages: [
    ...[`jest@${version}`, `jest-environment-jsdom@${jsdom}`, 'jest-extended@7'],
    ...[
      'ts-jest@29',
      'typescript@5.9',
      '@testing-library/dom@10',
      ...['chai', 'validator'].map(asLocked),
    ],
  ],
  drivers: '__tests__/scope/jest.test.ts',
  inside: INSIDE_JEST,
});
const vitest = (...packages) => ({ packages, drivers: '__tests__/scope/vitest.test.ts' });

const compiler = (version) => ({
  packages: [
    ...['jest@30', '@swc/core', '@swc/jest', `typescript@${version}`, '@types/node@20', 'vitest@4'],
    ...[
      'zod',
      'drizzle-orm',
      'decimal.js',
      '@nestjs/mapped-types',
      '@nestjs/common',
      'mongoose',
      'sequelize',
    ].map(asLocked),
    ...['examples', 'schemas', 'types'].map((name) => asLocked(`@octokit/webhooks-${name}`)),
  ],
  drivers: 'trials/{cache,projects}.test.ts',
  inside: ['compiler/types', 'compiler/signatures', 'compiler/orm-types', 'holders/rows'],
  flags: ['--transform={"\\\\.ts$":"@swc/jest"}'],
});

/** `drivers` are tests of ours that start the project's runner. Those in `inside` run under it. */
export const suites = {
  'Scopes in Jest 29': jest('29', '29'),
  'Scopes in Jest 30.0': jest('30.0.0', '30.0.0'),
  'Scopes in Vitest 3.2.0': vitest('vitest@3.2.0'),
  'Scopes in Vitest 4.0': vitest('vitest@4.0.18'),
  'Scopes in Vitest 5': vitest('vitest@5', 'node@22'),
  'Types from TypeScript 5.4': compiler('5.4'),
  'Types from TypeScript 7': compiler('7'),
  'Verdicts in Bun': { packages: ['bun'], drivers: 'matrix/drivers/bun.test.ts' },
  'Verdicts in Playwright': {
    packages: ['@playwright/test'],
    drivers: 'matrix/drivers/playwright.test.ts',
  },
};

export async function trySuite(folder, { packages, drivers, inside, flags = [] }, { tarball }) {
  write(folder, { 'package.json': { private: true } });
  await install(folder, [tarball, ...packages]);

  const env = { MATRIX_PROJECT: folder, MATRIX_NODE: nodeOf(folder) };
  await mustRun({ cwd: root, env }, 'node', JEST, '--testMatch', `<rootDir>/${drivers}`);
  if (!inside) return;
  for (const name of ['__tests__', 'jest.config.js', 'tsconfig.json']) {
    cpSync(join(root, name), join(folder, name), { recursive: true });
  }
  const patterns = inside.map((name) => `/${name}.test.ts$`);
  await mustRun(folder, 'node', JEST, '--ci', '--runInBand', ...flags, ...patterns);
}
