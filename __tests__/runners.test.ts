import { copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { projectWith, runJest, runNode, runVitest } from './support/children';
import { statementsOf } from './support/failure';

/** The labels that a fixture's `fail` was called with, error by error. */
const labelsOf = (messages) =>
  messages.map((message) =>
    [...message.matchAll(/Received: "(.*)"|expected '(.*)' to be/g)].map(([, a, b]) => a ?? b),
  );

describe('softlyInEachTest under Jest', () => {
  let failures;
  beforeAll(() => {
    failures = runJest(projectWith('each-test.test.js'));
  });

  test.each(['sync', 'done', 'nested'])(
    'gives the %s test one error with both failures',
    (title) => {
      expect(labelsOf(failures[title])).toEqual([[`${title} 1`, `${title} 2`]]);
    },
  );

  test.each(['a', 'b'])('gives concurrent test %s its own failures', (name) => {
    expect(labelsOf(failures[`concurrent ${name}`])).toEqual([[`${name} 1`, `${name} 2`]]);
  });

  test('keeps the failures of a test that throws or times out', () => {
    expect(failures.throws).toEqual([
      expect.stringContaining('crash'),
      expect.stringContaining('throws 1'),
    ]);
    expect(labelsOf(failures['times out'])).toEqual([[], ['times out 1']]);
  });

  test.each(['passes', 'failing', 'runs while the last is still going'])(
    'leaves "%s" green',
    (title) => {
      expect(failures[title]).toEqual([]);
    },
  );

  test('leaves expect throwing outside its block, even after a scope that never ended', () => {
    expect(failures['a scope that never ends']).toEqual([
      expect.stringContaining('Exceeded timeout'),
    ]);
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

test('a BigInt or a cycle in a failure gets through two workers and --json', () => {
  const project = projectWith('unserialisable.test.js');
  copyFileSync(join(project, 'unserialisable.test.js'), join(project, 'second.test.js'));
  // A memory limit makes Jest use its workers however small the run is.
  expect(runJest(project, { args: ['--maxWorkers=2', '--workerIdleMemoryLimit=4GB'] })).toEqual({
    walk: [expect.stringContaining('+ id: 0n')],
    paths: [expect.stringContaining('+ self.id: 0n')],
    scope: [expect.stringContaining('[Circular]')],
  });
});

test('a selector keeps its path in a file that is instrumented for coverage', () => {
  const project = projectWith('covered.js', 'covered.test.js');
  expect(runJest(project, { args: ['--coverage', '--coverageReporters=none'] })).toEqual({
    instrumented: [],
    selector: [expect.stringContaining('+ address.city: ""')],
  });
});

test('the setup entry says so if it is listed under setupFiles', () => {
  const args = ['--setupFiles=jest-dto-matchers/setup'];
  expect(() => runJest(projectWith('unserialisable.test.js'), { args })).toThrow(
    'list it in setupFilesAfterEnv',
  );
});

describe('beside jest-extended', () => {
  const setup = ['jest-extended/all', 'jest-dto-matchers/setup'];

  test('listed after it, our toSatisfy takes its predicates and collects its matchers', () => {
    expect(runJest(projectWith('beside-extended.test.js'), { setup })).toEqual({
      predicates: [],
      inspector: [expect.stringContaining('2 failures')],
    });
  });

  test('listed before it, an inspector stops at its first failure', () => {
    const { inspector } = runJest(projectWith('beside-extended.test.js'), {
      setup: setup.toReversed(),
    });
    expect(inspector).toEqual([expect.stringMatching(/^Error: expect\(received\)\.toBeEven/)]);
  });
});

test('where the hook is not found, a scope stops at its first failure', () => {
  const { stderr } = runNode(['__tests__/fixtures/unhooked.js']);
  expect(stderr).toContain('1 failure');
  expect(statementsOf(stderr)).toEqual(['expect(n).toBe(2);']);
});

test('endless getters are refused, with and without .not, in a heap of 1 GB', () => {
  const { stdout } = runNode(['--max-old-space-size=1024', '__tests__/fixtures/endless.js']);
  const keys = [...stdout.matchAll(/limit of 2,000,000 objects at (\w+).*….*\. If a getter/g)];
  expect(keys.map(([, key]) => key)).toEqual(['negated', 'negated', 'children', 'children']);
});

test.each(['Pacific/Kiritimati', 'America/St_Johns'])(
  'the verdict on dates is the same in %s',
  (TZ) => {
    const script = `
    const { isDefault } = require('jest-dto-matchers');
    const dates = ['1970-01-01T00:00:00', new Date('0001-01-01T00:00:00'), new Date(0), '1970-01-01', new Date(1970, 0, 1)];
    console.log(dates.map((date) => isDefault(date)).join());`;
    expect(runNode(['-e', script], { env: { TZ } }).stdout).toBe('true,true,true,false,false\n');
  },
);

describe('Vitest', () => {
  let project, failures;
  beforeAll(() => {
    project = projectWith('vitest-scopes.test.mjs');
    failures = runVitest(project);
  });

  test.each(['every matcher passes every way', 'retries', 'leaves chai as it was', 'failing'])(
    'passes "%s"',
    (title) => {
      expect(failures[title]).toEqual([]);
    },
  );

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

  test('keeps the diff that its own reporter would have drawn', () => {
    expect(failures.diff).toEqual([expect.stringMatching(/- +"c": 2,\n +\+ +"c": 1,/)]);
  });

  test('writes inline snapshots inside a scope in place', () => {
    expect(readFileSync(join(project, 'vitest-scopes.test.mjs'), 'utf8')).toMatch(
      /'first'\)\.toMatchInlineSnapshot\(`"first"`\)[^]*resolves\.toMatchInlineSnapshot\(`"second"`\)/,
    );
  });

  test.each(['a', 'b'])('gives concurrent test %s its own failures', (name) => {
    expect(labelsOf(failures[`concurrent ${name}`])).toEqual([[`${name} 1`, `${name} 2`]]);
  });
});
