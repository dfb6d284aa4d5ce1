import { readFileSync, readdirSync } from 'node:fs';
import { installed, runNode } from '../support/children';
import { project } from '../support/projects';
import { ask, askAll } from '../support/types';

const folder = __dirname;
const cases = readdirSync(`${folder}/cases`).map((name) => `${folder}/cases/${name}`);

describe('the right calls compile and the wrong ones do not', () => {
  const RUNNERS = [
    'types-jest',
    'jest-globals',
    'jest-extended-first',
    'jest-extended-last',
    'vitest',
    'bun',
    'playwright',
  ];
  const questionFor = (runner) => {
    const files = [...cases];
    if (runner.includes('jest')) files.push(`${folder}/jest-promises.ts`);
    if (!runner.includes('extended')) files.push(`${folder}/not-asymmetric.ts`);
    return { runner, files };
  };
  let answers;
  beforeAll(() => {
    answers = askAll(RUNNERS.map(questionFor));
  });

  test.each(RUNNERS)('with %s', (runner) => {
    expect(answers[RUNNERS.indexOf(runner)]).toEqual({ errors: [], completions: [] });
  });
});

describe('in the editor', () => {
  let answer;
  beforeAll(() => {
    const text = `
      import { expectSet } from 'jest-dto-matchers';
      import { expect } from 'runner';
      import { order, user } from './cases/model';

      expect(order).toHavePropertiesSet(['id', 'adress.city']);
      expect(order).toHaveNoDefaults({ except: ['lines[*].noet'] });
      expectSet(order, ['parent.address.ctiy']);

      expect(user).toHavePropertiesSet(['‸']);
      expect(order).toHavePropertiesSet(['id', 'address.‸']);
      expect(order).toHaveNoDefaults({ except: ['parent.lines[*].‸'] });
      expect(user).toHavePropertiesUnset(['‸']);`;
    answer = ask({ runner: 'jest-globals', files: [], text });
  });

  test('a typo gets the right name', () => {
    expect(answer.errors.slice(0, 3)).toEqual([
      expect.stringContaining(`Did you mean '"address.city"'?`),
      expect.stringContaining(`Did you mean '"lines[*].note"'?`),
      expect.stringContaining(`Did you mean '"parent.address.city"'?`),
    ]);
  });

  test('the next segment is completed', () => {
    expect(answer.completions).toEqual([
      ['address', 'greet', 'id', 'lines', 'note'],
      ['address.city', 'address.zip', 'id'],
      ['parent.lines[*].note', 'parent.lines[*].sku'],
      ['address', 'greet', 'id', 'lines', 'note'],
    ]);
  });
});

test("the demo's mappers compile, bugs and all", () => {
  const files = ['buggy', 'mended'].map(
    (name) => `${folder}/../../examples/webhooks/${name}-mapper.ts`,
  );
  expect(ask({ runner: 'jest-globals', files }).errors).toEqual([]);
});

test('a project that emits declarations can name all that it uses', () => {
  const compilerOptions = {
    strict: true,
    declaration: true,
    emitDeclarationOnly: true,
    skipLibCheck: true,
    module: 'node16',
    types: ['jest'],
  };
  const cwd = project({
    'tsconfig.json': { compilerOptions },
    'helpers.ts': readFileSync(`${folder}/declarations.ts`, 'utf8'),
  });
  expect(runNode([installed('typescript/bin/tsc')], { cwd }).stdout).toBe('');
  expect(readFileSync(`${cwd}/helpers.d.ts`, 'utf8')).toContain('schema: dto.SchemaOf<Row>');
});
