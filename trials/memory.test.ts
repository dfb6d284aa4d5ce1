import { runNode } from '../__tests__/support/children';
import { project } from '../__tests__/support/projects';

test('4,000 fields are checked with thorough in a heap of 512 MB', () => {
  const script = `
    const { gapsOf } = require('jest-dto-matchers');
    const from = Object.fromEntries(Array.from({ length: 4000 }, (_, n) => ['f' + n, 'text' + n]));
    console.log(gapsOf(({ f0, ...rest }) => rest, { from, thorough: true }));`;

  const cwd = project({ 'wide.js': script });
  expect(runNode(['--max-old-space-size=512', 'wide.js'], { cwd }).stdout).toBe(
    "{ dropped: [ 'f0' ] }\n",
  );
});
