import { readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { projectWith, runJest } from '../support/children';

function blocksOf(page, language) {
  const text = readFileSync(resolve(__dirname, '../..', page), 'utf8');
  return [...text.matchAll(new RegExp(`^\`\`\`${language}\n([^]*?)\n\`\`\`$`, 'gm'))].map(
    ([, code]) => code,
  );
}

/** Runs a page's examples as one test file under ts-jest, which checks their types too. */
function runExamples(page) {
  const project = projectWith();
  const compilerOptions = {
    strict: true,
    target: 'es2022',
    module: 'commonjs',
    skipLibCheck: true,
    esModuleInterop: true,
    types: ['jest', 'node', 'jest-dto-matchers/setup'],
  };
  writeFileSync(join(project, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
  writeFileSync(join(project, 'page.test.ts'), blocksOf(page, 'ts').join('\n'));
  return runJest(project, { args: ['--ci'], transform: { '\\.ts$': 'ts-jest' } });
}

test("the README's first example fails with the output shown, and the others pass", () => {
  const [first, ...others] = Object.values(runExamples('README.md'));
  const withoutStack = (message) => message.replace(/^Error: |\n +at [^]*/g, '');

  expect(first.map(withoutStack)).toEqual(blocksOf('README.md', 'text'));
  expect(others).toEqual([[], []]);
});

test('the recipes pass, with their snapshots as they are stored', () => {
  expect(Object.values(runExamples('docs/recipes.md'))).toEqual(Array(7).fill([]));
});
