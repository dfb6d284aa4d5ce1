// Builds an earlier commit from the git history, for the benchmark to race against.
import { execFileSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';

/** Gives its main entry. The folder is inside the checkout, whose packages the build uses. */
export function buildEarlier(folder, commit) {
  const cwd = resolve(folder, 'earlier');
  mkdirSync(cwd);
  const files = ['src', 'types', 'scripts', 'tsconfig.json'];
  const input = execFileSync('git', ['archive', commit, ...files], { maxBuffer: 1e8 });
  execFileSync('tar', ['-x'], { cwd, input });
  execFileSync(process.execPath, ['scripts/build.mjs'], { cwd });
  return join(cwd, 'dist/index.js');
}
