// Runs the same tests on a buggy mapper and on a mended one, and checks that each went as it should.
import { spawnSync } from 'node:child_process';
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
function run(mapper) {
  console.log(`\n=== The ${mapper} mapper ===\n`);
  const args = ['--json', '--testMatch', '**/examples/**/*.test.ts', '-t', `the ${mapper} mapper`];
  const { stdout } = spawnSync(process.execPath, [jest, ...args], {
    stdio: ['ignore', 'pipe', 'inherit'],
    env: { ...process.env, ...(process.stderr.isTTY && { FORCE_COLOR: '1' }) },
  });
  return JSON.parse(stdout);
}

const buggy = run('buggy');
const mended = run('mended');

const unreported = BUGS.filter((bug) => !buggy.testResults[0].message.includes(bug));
if (
  buggy.numFailedTests === 4 &&
  unreported.length === 0 &&
  mended.success &&
  mended.numPassedTests === 4
) {
  console.log('\nThe buggy mapper failed all four tests, and the mended one passed them.');
} else {
  console.error('\nThe demo did not go as it should.', { unreported });
  process.exitCode = 1;
}
