import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import * as main from 'jest-dto-matchers';
import { runJest } from '../support/children';
import { project } from '../support/projects';

const textOf = (page) => readFileSync(resolve(__dirname, '../..', page), 'utf8');

function blocksOf(page, language) {
  const text = textOf(page);
  return [...text.matchAll(new RegExp(`^\`\`\`${language}\n([^]*?)\n\`\`\`$`, 'gm'))].map(
    ([, code]) => code,
  );
}

const PAGES = ['README.md', 'docs/reference.md', 'docs/recipes.md', 'docs/mappers.md'];

/** The failures of each test, with each page's examples run as one file under ts-jest, which checks their types too. */
let failures;
beforeAll(() => {
  const types = ['jest', 'node', 'jest-dto-matchers/setup'];
  const compilerOptions = {
    strict: true,
    target: 'es2022',
    module: 'commonjs',
    skipLibCheck: true,
    esModuleInterop: true,
    types,
  };
  const files = PAGES.map((page, at) => [`${at}.test.ts`, blocksOf(page, 'ts').join('\n')]);
  const folder = project({
    ...Object.fromEntries(files),
    'tsconfig.json': { compilerOptions },
    'mappers.ts': 'export const toName = (row: { name: string; pin: string }) => row.name;',
  });
  failures = runJest(folder, {
    args: ['--ci=false', '--runInBand'],
    transform: { '\\.ts$': 'ts-jest' },
  });
});

test("the README's first two examples fail with the lines shown, and its table passes", () => {
  const receivedIn = (title) => failures[title][0].match(/^\+ (?!Received).*/gm).join('\n');
  expect(['the order', 'the mapper'].map(receivedIn)).toEqual(blocksOf('README.md', 'text'));
  expect(failures.toName).toEqual([]);
});

test('all other examples pass, with their snapshots as they are stored', () => {
  const failed = Object.keys(failures).filter((title) => failures[title].length > 0);
  expect(failed.sort()).toEqual(['the mapper', 'the order']);
  const titles = PAGES.flatMap((page) =>
    blocksOf(page, 'ts')
      .join()
      .match(/(?<=test\(').*(?=', )/g),
  );
  expect(Object.keys(failures)).toEqual(expect.arrayContaining(titles));
  expect(new Set(titles).size).toBe(titles.length);
});

test('the reference has a heading and an example for each matcher and function', () => {
  const text = textOf('docs/reference.md');
  for (const name of [...Object.keys(main), ...Object.keys(main.matchers)]) {
    expect(text).toContain(`\n### ${name}\n`);
    expect(failures[name]).toEqual([]);
  }
});
