import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { projectWith, runVitest, versionOf } from '../support/children';
import { labelsOf, statementsOf } from '../support/failure';
import { VITEST_CONFIG, write } from '../support/projects';
import { testUnawaited } from '../support/unawaited';

describe('Vitest', () => {
  let project, failures;
  beforeAll(() => {
    project = projectWith('vitest-scopes.test.mjs');
    failures = runVitest(project);
  });

  test.each([
    'every matcher passes every way',
    'retries',
    'leaves chai as it was',
    'failing',
    'with its own expect',
    'a matcher that is registered in a scope',
    'a function given to rejects',
    'retried',
    'was shown to onTestFailed',
  ])('passes "%s"', (title) => {
    expect(failures[title]).toEqual([]);
  });

  test('reports misuse', () => {
    expect(failures.misuse).toEqual([
      expect.stringContaining('Matcher error: received value has nothing'),
    ]);
  });

  test("collects its expect in both styles, and stops at chai's assert", () => {
    expect(failures.collects.map(statementsOf)).toEqual([
      [
        'expect(n).toEqual(2);',
        'expect(n).to.equal(3);',
        'await expect(Promise.resolve(n)).resolves.toBe(4);',
        'await expect(n).toSatisfy(async () => false);',
        'assert.equal(n, 5);',
      ],
    ]);
  });

  test('draws the diff that its reporter would have, from the values as they were', () => {
    const changes = failures.diff[0].match(/^ *[-+] +".*/gm).map((line) => line.trim());
    expect(changes).toEqual(['-       "c": 2,', '+       "c": 1,']);
  });

  test('keeps our toSatisfy once a test has had an expect of its own', () => {
    expect(failures['after a test with its own expect']).toEqual([
      expect.stringContaining('The callback returned false'),
    ]);
  });

  test.each([
    ['collects again after a poll', ['poll 1', 'poll 2']],
    ['skips in a scope', ['skips in a scope']],
    ['fails, then skips', ['fails, then skips']],
    ['fixture', ['fixture 1', 'fixture 2']],
    ['forgets to await', ['element 1']],
  ])('fails "%s" with all that was recorded', (title, labels) => {
    expect(labelsOf(failures[title])).toEqual([labels]);
  });

  test('skips a test with no failure', () => {
    expect(failures['only skips']).toBe('skipped');
  });

  test('covers the hooks from version 4.1 on', () => {
    expect(labelsOf(failures.hooks)).toEqual(
      versionOf('vitest') < 4.1 ? [['before'], ['after']] : [['before', 'body', 'after']],
    );
  });

  test('writes inline snapshots inside a scope in place', () => {
    expect(readFileSync(join(project, 'vitest-scopes.test.mjs'), 'utf8')).toMatch(
      /'first'\)\.toMatchInlineSnapshot\(`"first"`\)[^]*resolves\.toMatchInlineSnapshot\(`"second"`\)[^]*rejects\.toMatchInlineSnapshot\(`"third"`\)/,
    );
  });

  test.each([...'abcdefgh'])('gives concurrent test %s its own failures', (name) => {
    expect(labelsOf(failures[`concurrent ${name}`])).toEqual([[`${name} 1`, `${name} 2`]]);
  });
});

test('a snapshot that is absent in CI satisfies no .not', () => {
  const args = ['--globals', '--config', 'vitest.config.mjs'];
  const project = projectWith('absent-snapshot.test.js', 'vitest.config.mjs');
  const absent = [expect.stringContaining('mismatched')];
  expect(runVitest(project, { args, env: { CI: 'true' } })).toEqual({
    plain: absent,
    inline: absent,
    resolves: absent,
  });
});

describe('a forgotten await under Vitest', () => {
  testUnawaited(() => runVitest(write(projectWith('unawaited.test.js'), VITEST_CONFIG)));
});
