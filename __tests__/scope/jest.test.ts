import { copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { installed, projectWith, runJest, runNode, versionOf } from '../support/children';
import { labelsOf, statementsOf } from '../support/failure';
import { testUnawaited } from '../support/unawaited';

describe('softlyInEachTest under Jest', () => {
  let failures;
  beforeAll(() => {
    failures = runJest(projectWith('each-test.test.js'));
  });

  test.each(['sync', 'done', 'generator', 'nested'])(
    'gives the %s test one error with both failures',
    (title) => {
      expect(labelsOf(failures[title])).toEqual([[`${title} 1`, `${title} 2`]]);
    },
  );

  test.each(['a', 'b'])('gives concurrent test %s its own failures', (name) => {
    expect(labelsOf(failures[`concurrent ${name}`])).toEqual([[`${name} 1`, `${name} 2`]]);
  });

  test('covers the hooks', () => {
    expect(labelsOf(failures.hooks)).toEqual([['before', 'body', 'after']]);
  });

  test('leaves a concurrent generator to Jest, which runs it from version 30 on', () => {
    expect(labelsOf(failures['concurrent generator'])).toEqual(
      versionOf('jest') < 30 ? [] : [['concurrent generator 1', 'concurrent generator 2']],
    );
    expect(failures['async generator']).toEqual([expect.stringContaining('never ran')]);
  });

  test('reports what a scope that was not awaited has recorded', () => {
    expect(labelsOf(failures['forgets to await'])).toEqual([['forgets to await 1']]);
  });

  test('keeps the failures of a test that throws or times out', () => {
    expect(failures.throws).toEqual([
      expect.stringContaining('crash'),
      expect.stringContaining('throws 1'),
    ]);
    expect(labelsOf(failures['times out'])).toEqual([[], ['times out 1']]);
  });

  test.each([
    'passes',
    'failing',
    'concurrent failing',
    'runs while the last is still going',
    'runs while the forgotten scope ends',
  ])('leaves "%s" green', (title) => {
    expect(failures[title]).toEqual([]);
  });

  test('leaves expect throwing outside its block, even after a scope that never ended', () => {
    expect(failures['a scope that never ends']).toEqual([
      expect.stringContaining('Exceeded timeout'),
    ]);
    expect(labelsOf(failures['concurrent outside'])).toEqual([['concurrent outside 1']]);
    expect(labelsOf(failures.outside)).toEqual([['outside 1']]);
  });
});

test('snapshots inside a scope are written in place, and each mismatch is reported once', () => {
  const project = projectWith('scope-snapshots.test.js');
  expect(runJest(project, { env: { WORD: 'one' } })).toEqual({ snapshots: [] });
  expect(readFileSync(join(project, 'scope-snapshots.test.js'), 'utf8')).toContain(
    'toMatchInlineSnapshot(`"one"`)',
  );

  const { snapshots } = runJest(project, { env: { WORD: 'two' }, args: ['--ci'] });
  expect(snapshots.map((message) => statementsOf(message).length)).toEqual([3]);
});

test('a snapshot that is absent in CI satisfies no .not', () => {
  const failures = runJest(projectWith('absent-snapshot.test.js'), { args: ['--ci'] });
  const notWritten = [expect.stringContaining('not written')];
  expect(failures).toEqual({ plain: notWritten, inline: notWritten, resolves: notWritten });
});

test("a timed-out attempt's late failure does not fail its retry", () => {
  expect(runJest(projectWith('retry.test.js'))).toEqual({ retried: [] });
});

test('the first use, and the first report, can come after another test has ended', () => {
  expect(runJest(projectWith('late-first-use.test.js'))).toEqual({
    early: [],
    matcher: [],
    softly: [expect.stringContaining('2 failures')],
    expectSet: [expect.stringContaining('a non-zero number')],
  });
});

test('a scope can close after its file has ended', () => {
  const project = projectWith('late-close.test.js');
  copyFileSync(join(project, 'late-close.test.js'), join(project, 'second.test.js'));
  const { status, stderr } = runNode(
    [installed('jest/bin/jest.js'), '-i', '--config', JSON.stringify({ rootDir: project })],
    { cwd: project },
  );
  expect(stderr).not.toMatch(/RangeError|Warning/);
  expect(status).toBe(0);
});

describe('a forgotten await under Jest', () => {
  testUnawaited(() => runJest(projectWith('unawaited.test.js')), ['done', 'quick']);
});
