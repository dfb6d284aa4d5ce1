// Builds earlier releases from the git history, for the benchmark to race against.
import { execFileSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';

const RELEASES = { first: '94e9b0e', second: '616a010', third: '61b2be3' };

/** Gives the main entry of each. The folder is inside the checkout, whose packages the builds use. */
export function buildReleases(folder) {
  const entries = Object.entries(RELEASES).map(([name, commit]) => {
    const cwd = resolve(folder, name);
    mkdirSync(cwd);
    const files = ['src', 'types', 'scripts', 'tsconfig.json'];
    const input = execFileSync('git', ['archive', commit, ...files], { maxBuffer: 1e8 });
    execFileSync('tar', ['-x'], { cwd, input });
    execFileSync(process.execPath, ['scripts/build.mjs'], { cwd });
    return [name, join(cwd, 'dist/index.js')];
  });
  return Object.fromEntries(entries);
}
