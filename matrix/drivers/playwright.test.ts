import { stripVTControlCharacters } from 'node:util';
import { installed, runNode } from '../../__tests__/support/children';
import { testVerdicts } from './verdicts';

const IMPORTS = `
  import { expect as base, test } from '@playwright/test';
  import { expect } from 'jest-dto-matchers/playwright';

  test.beforeEach(() => expect(1).toSatisfy((n) => void base(n).toBe(1)));`;

testVerdicts(IMPORTS, (cwd) => {
  const args = ['test', '--reporter=json', '--update-snapshots=none'];
  const { stdout } = runNode([installed('@playwright/test/cli.js'), ...args], { cwd });
  return Object.fromEntries(
    JSON.parse(stdout).suites[0].specs.map(({ title, tests }) => {
      const { error } = tests[0].results[0];
      return [title, error && stripVTControlCharacters(error.message)];
    }),
  );
});
