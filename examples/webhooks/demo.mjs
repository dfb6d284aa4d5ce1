// Runs the same tests on a buggy mapper and on a mended one, likewise on two responses, then a
// table test of a module, and checks that each went as it should.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

const jest = createRequire(import.meta.url).resolve('jest/bin/jest');
const BUGS = [
  '+ forced: crossed',
  '+ compareUrl: never set',
  '+ repository.description: breaks without',
  '+ repository.openIssues: loses',
  '+ commits[*].timestamp: undeclared',
  '+ commits[*].id: changes its source',
  '+ message: threw on the way back',
];

/** Jest prints its report to stderr, which the user sees, and its results to stdout. */
function run(title, file) {
  console.log(`\n=== ${title} ===\n`);
  const args = ['--json', '--ci', '--testMatch', `**/examples/**/${file}`, '-t', title];
  const { stdout } = spawnSync(process.execPath, [jest, ...args], {
    stdio: ['ignore', 'pipe', 'inherit'],
    env: { ...process.env, ...(process.stderr.isTTY && { FORCE_COLOR: '1' }) },
  });
  return JSON.parse(stdout);
}

const buggy = run('The buggy mapper', 'mapper.test.ts');
const mended = run('The mended mapper', 'mapper.test.ts');
const leaky = run('The leaky response', 'response.test.ts');
const sound = run('The sound response', 'response.test.ts');
const table = run('The gaps', 'summaries.test.ts');
console.log(readFileSync(new URL('__snapshots__/summaries.test.ts.snap', import.meta.url), 'utf8'));

const unreported = BUGS.filter((bug) => !buggy.testResults[0].message.includes(bug));
if (
  buggy.numFailedTests === 4 &&
  unreported.length === 0 &&
  mended.success &&
  mended.numPassedTests === 4 &&
  leaky.numFailedTests === 3 &&
  sound.numPassedTests === 3 &&
  table.success &&
  table.snapshot.matched === 3
) {
  console.log(
    '\nThe buggy mapper and the leaky response failed their tests, and the sound ones passed. The three summaries have the gaps above.',
  );
} else {
  console.error('\nThe demo did not go as it should.', { unreported });
  process.exitCode = 1;
}
