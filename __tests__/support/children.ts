import { spawnSync } from 'node:child_process';
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  readdirSync,
  rmSync,
  symlinkSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';

const root = resolve(__dirname, '../..');
const folders = [];

/** The matrix runs these tests again on a project of its own, with other versions of the runners. */
const { MATRIX_PROJECT, MATRIX_NODE = process.execPath } = process.env;
export const installed = (path) => join(MATRIX_PROJECT ?? root, 'node_modules', path);
export const versionOf = (name) =>
  parseFloat(JSON.parse(readFileSync(installed(`${name}/package.json`), 'utf8')).version);

afterAll(() => folders.forEach((folder) => rmSync(folder, { recursive: true })));

export function run(command, args, { cwd = root, env = {} } = {}) {
  const quiet = { FORCE_COLOR: undefined, NO_COLOR: '1', CI: undefined, JEST_WORKER_ID: undefined };
  return spawnSync(command, args, {
    cwd,
    env: { ...process.env, ...quiet, ...env },
    encoding: 'utf8',
    maxBuffer: 1e8,
  });
}

export const runNode = (args, options?) => run(MATRIX_NODE, args, options);

/** A scratch project with these fixtures, in which the built package is a dependency. */
export function projectWith(...fixtures) {
  const folder = mkdtempSync(join(MATRIX_PROJECT ?? tmpdir(), 'jest-dto-matchers-'));
  folders.push(folder);
  if (!MATRIX_PROJECT) linkDependencies(join(folder, 'node_modules'));
  for (const fixture of fixtures) {
    const from = join(root, '__tests__/projects', fixture);
    cpSync(from, join(folder, basename(fixture)), { recursive: true });
  }
  return folder;
}

function linkDependencies(modules) {
  for (const part of ['package.json', 'dist', 'types']) {
    cpSync(join(root, part), join(modules, 'jest-dto-matchers', part), { recursive: true });
  }
  linkPackages(installed(''), modules);
}

/** Links each package of one `node_modules` into another, unless that has it already. */
export function linkPackages(from, to) {
  mkdirSync(to, { recursive: true });
  for (const name of readdirSync(from).filter((each) => !each.startsWith('.'))) {
    if (name.startsWith('@')) linkPackages(join(from, name), join(to, name));
    else if (!existsSync(join(to, name))) symlinkSync(join(from, name), join(to, name));
  }
}

/** Each test's title, with its failure messages, or its status if it did not run to a verdict. */
function failuresByTitle({ stdout, stderr }) {
  if (!stdout.startsWith('{')) throw new Error(stdout + stderr);
  const files = JSON.parse(stdout).testResults;
  const broken = files.find(({ assertionResults }) => assertionResults.length === 0);
  if (broken) throw new Error(broken.message);
  const tests = files.flatMap(({ assertionResults }) => assertionResults);
  return Object.fromEntries(
    tests.map(({ title, status, failureMessages }) => [
      title,
      // A test that Vitest retried keeps the errors of its earlier attempts.
      { passed: [], failed: failureMessages }[status] ?? status,
    ]),
  );
}

export function runJest(
  cwd,
  { args = [], setup = ['jest-dto-matchers/setup'], env = {}, ...settings } = {},
) {
  const config = JSON.stringify({ rootDir: cwd, setupFilesAfterEnv: setup, ...settings });
  const jest = installed('jest/bin/jest.js');
  return failuresByTitle(runNode([jest, '--json', '--config', config, ...args], { cwd, env }));
}

export function runVitest(cwd, { args = ['--update'], env = {} } = {}) {
  const report = join(cwd, 'report.json');
  const command = [installed('vitest/vitest.mjs'), 'run', '--root', cwd, ...args];
  const { stdout, stderr } = runNode([...command, '--reporter=json', `--outputFile=${report}`], {
    cwd,
    env,
  });
  return failuresByTitle({
    stdout: existsSync(report) ? readFileSync(report, 'utf8') : stdout,
    stderr,
  });
}
