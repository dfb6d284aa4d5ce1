import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

const root = resolve(__dirname, '../..');
const folders = [];

afterAll(() => folders.forEach((folder) => rmSync(folder, { recursive: true })));

export function runNode(args, { cwd = root, env = {} } = {}) {
  const quiet = { FORCE_COLOR: undefined, NO_COLOR: '1', CI: undefined, JEST_WORKER_ID: undefined };
  return spawnSync(process.execPath, args, {
    cwd,
    env: { ...process.env, ...quiet, ...env },
    encoding: 'utf8',
  });
}

/** A scratch project with these fixtures, in which the built package is a dependency. */
export function projectWith(...fixtures) {
  const folder = mkdtempSync(join(tmpdir(), 'jest-dto-matchers-'));
  folders.push(folder);
  const modules = join(folder, 'node_modules');
  for (const part of ['package.json', 'dist', 'types']) {
    cpSync(join(root, part), join(modules, 'jest-dto-matchers', part), { recursive: true });
  }
  mkdirSync(join(modules, '@jest'));
  for (const name of [
    '@jest/globals',
    '@types',
    'jest-extended',
    'jest-matcher-utils',
    'vitest',
    'zod',
  ]) {
    symlinkSync(join(root, 'node_modules', name), join(modules, name));
  }
  for (const fixture of fixtures) {
    cpSync(join(root, '__tests__/fixtures', fixture), join(folder, fixture), { recursive: true });
  }
  return folder;
}

/** Each test's title, with its failure messages. */
function failuresByTitle({ stdout, stderr }) {
  if (!stdout.startsWith('{')) throw new Error(stdout + stderr);
  const files = JSON.parse(stdout).testResults;
  const broken = files.find(({ assertionResults }) => assertionResults.length === 0);
  if (broken) throw new Error(broken.message);
  const tests = files.flatMap(({ assertionResults }) => assertionResults);
  return Object.fromEntries(tests.map(({ title, failureMessages }) => [title, failureMessages]));
}

export function runJest(
  cwd,
  { args = [], setup = ['jest-dto-matchers/setup'], env = {}, transform } = {},
) {
  const config = JSON.stringify({ rootDir: cwd, setupFilesAfterEnv: setup, transform });
  const jest = join(root, 'node_modules/jest/bin/jest.js');
  return failuresByTitle(runNode([jest, '--json', '--config', config, ...args], { cwd, env }));
}

export function runVitest(cwd) {
  const vitest = join(root, 'node_modules/vitest/vitest.mjs');
  return failuresByTitle(runNode([vitest, 'run', '--reporter=json', '--update'], { cwd }));
}
