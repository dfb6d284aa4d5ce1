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

test("the README's examples fail with the output shown", () => {
  const failures = Object.values(runExamples('README.md')).flat();
  const withoutStack = (message) => message.replace(/^Error: |\n +at [^]*/g, '');

  expect(failures).toHaveLength(2);
  expect(failures.map(withoutStack)).toEqual(blocksOf('README.md', 'text'));
});

test.each([
  ['docs/recipes.md', 14],
  ['docs/mappers.md', 4],
])('the examples in %s pass, with their snapshots as they are stored', (page, tests) => {
  expect(Object.values(runExamples(page))).toEqual(Array(tests).fill([]));
});
