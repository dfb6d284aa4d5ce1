// Tries the packed package in small real projects outside the checkout.
// Arguments pick the checks whose names contain them, and `--latest` lifts the pinned versions.
import assert from 'node:assert/strict';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { browsers } from './browser.mjs';
import { compilers, tryCompiler } from './compilers.mjs';
import { mustRun } from './project.mjs';
import { tryRunner } from './runners.mjs';
import { setups } from './setups.mjs';
import { suites, trySuite } from './suites.mjs';
import { workspaces } from './workspaces.mjs';

const root = resolve(import.meta.dirname, '..');
const scratch = mkdtempSync(join(tmpdir(), 'jest-dto-matchers-matrix-'));
const packed = await mustRun(root, 'npm', 'pack', '--silent', '--pack-destination', scratch);
const sources = { tarball: join(scratch, packed.trim()), git: `git+${pathToFileURL(root)}` };

async function checkTarball() {
  await mustRun(root, 'npx', 'publint', 'run', '--strict', sources.tarball);
  await mustRun(root, 'npx', 'attw', sources.tarball);
  const files = (await mustRun(scratch, 'tar', '-tzf', sources.tarball)).trim().split('\n');
  const shipped =
    /^package\/(?:(?:dist|types)\/.*\.(?:m?js|d\.m?ts)|package\.json|README\.md|LICENSE)$/;
  assert.deepEqual(
    files.filter((file) => !shipped.test(file)),
    [],
  );
}

const wanted = process.argv.slice(2).filter((arg) => arg !== '--latest');
const checks = [
  ['The tarball: contents, publint, attw', checkTarball],
  ...Object.entries(setups).map(([name, setup]) => [
    name,
    (folder) => tryRunner(folder, setup, sources),
  ]),
  ...Object.entries({ ...workspaces, ...browsers }).map(([name, check]) => [
    name,
    (folder) => check(folder, sources),
  ]),
  ...Object.entries(suites).map(([name, suite]) => [
    name,
    (folder) => trySuite(folder, suite, sources),
  ]),
  ...Object.entries(compilers).map(([name, compiler]) => [
    `TypeScript ${name}`,
    (folder) => tryCompiler(folder, compiler, sources),
  ]),
].filter(([name]) => wanted.length === 0 || wanted.some((part) => name.includes(part)));

let failed = 0;
const waiting = checks.entries();
async function work() {
  for (const [index, [name, check]] of waiting) {
    try {
      await check(join(scratch, `project-${index}`));
      console.log(`ok      ${name}`);
    } catch (error) {
      failed++;
      console.log(`FAILED  ${name}\n${error.message}`);
    }
  }
}
await Promise.all([work(), work()]);

if (failed === 0) rmSync(scratch, { recursive: true });
else console.log(`The projects are kept in ${scratch}`);
console.log(`${checks.length - failed} passed, ${failed} failed`);
process.exitCode = failed === 0 && checks.length > 0 ? 0 : 1;
