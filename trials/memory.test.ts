import { gapsOf } from 'jest-dto-matchers';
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

test("a wide source is copied whole in Jest's sandbox too", () => {
  const from = Object.fromEntries(Array.from({ length: 1000 }, (_, n) => [`field${n}`, n + 1]));
  const mapper = (row: object): object => ({ ...row, field299: 1 });
  expect(gapsOf(mapper, { from })).toEqual({ dropped: ['field299'] });
});

test('endless getters are refused, with and without .not, in a heap of 1 GB', () => {
  const { stdout } = runNode(['--max-old-space-size=1024', '__tests__/projects/endless.js']);
  const keys = [...stdout.matchAll(/limit of 2,000,000 objects at (\w+).*….*\. If a getter/g)];
  expect(keys.map(([, key]) => key)).toEqual(['negated', 'negated', 'children', 'children']);
});
