import { copyFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { projectWith, runJest, runNode } from '../support/children';
import { statementsOf } from '../support/failure';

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
  const { stderr } = runNode(['__tests__/projects/unhooked.js']);
  expect(stderr).toContain('1 failure');
  expect(statementsOf(stderr)).toEqual(['expect(n).toBe(2);']);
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

test('without the typescript package, a type cannot be read', () => {
  const project = projectWith();
  rmSync(join(project, 'node_modules/typescript'));
  writeFileSync(join(project, 'script.ts'), "require('jest-dto-matchers').schemaOf();");
  const { stderr } = runNode(['script.ts'], { cwd: project, env: { NODE_PATH: '' } });
  expect(stderr).toContain(
    'Matcher error: types are read by the typescript package, which is not installed',
  );
});
