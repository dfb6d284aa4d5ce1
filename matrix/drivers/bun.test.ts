import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { installed, projectWith, run } from '../../__tests__/support/children';
import { testVerdicts } from './verdicts';

const IMPORTS = "import { expect, test } from 'bun:test';";

const runBun = (cwd, env = {}) =>
  run(installed('.bin/bun'), ['test', '--preload', 'jest-dto-matchers/bun'], { cwd, env }).stderr;

testVerdicts(IMPORTS, (project) => {
  // Bun prints an error above its test's line, and below some source that must not count.
  const output = runBun(project, { CI: 'true' }).replace(/^ *\d+ \| .*/gm, '');
  const tests = output.matchAll(/([^]*?)^\((pass|fail)\) (.*?)(?: \[[\d.]+ms\])?$/gm);
  return Object.fromEntries(
    [...tests].map(([, text, status, title]) => [title, status === 'fail' ? text : undefined]),
  );
});

test('an inline snapshot in an inspector is written in place', () => {
  const project = projectWith();
  const file = join(project, 'inline.test.js');
  const body = 'expect(1).toSatisfy((n) => { expect(n).toMatchInlineSnapshot(); });';
  writeFileSync(file, `${IMPORTS}\ntest('inline', () => { ${body} });`);
  expect(runBun(project)).toContain('1 pass');
  expect(readFileSync(file, 'utf8')).toContain('toMatchInlineSnapshot(`1`)');
});

test('under fake timers, a slow mapper is not stopped, and one that waits for them is told so', () => {
  const project = projectWith();
  const source = `
    import { expect, jest, test } from 'bun:test';
    import { gapsOf } from 'jest-dto-matchers';
    jest.useFakeTimers();
    test('slow', () => {
      const gaps = gapsOf((r) => (Bun.sleepSync(300), { ...r }), { from: { a: 1, b: 2, c: 3 } });
      expect(gaps).toEqual({});
    }, 60_000);
    test('waiting', async () => {
      const mapper = (r) => new Promise((resolve) => setTimeout(resolve, 10, r));
      const error = await gapsOf(mapper, { from: { a: 1 } }).catch((thrown) => thrown);
      expect(error.message).toContain('seems to wait for a fake timer');
    });`;
  writeFileSync(join(project, 'timers.test.js'), source);
  expect(runBun(project)).toContain('2 pass');
});
