import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { projectWith } from '../../__tests__/support/children';

const source = readFileSync(join(__dirname, 'cases.js'), 'utf8');
const titles = [...source.matchAll(/^test\((['"])(.*?)\1, /gm)].map(([, , title]) => title);

/** @param run Gives each test's title with its failure message, or with `undefined` if it passed. */
export function testVerdicts(imports, run) {
  let messages;
  beforeAll(() => {
    const project = projectWith();
    writeFileSync(join(project, 'verdicts.test.mjs'), `${imports}\n${source}`);
    messages = run(project);
  });

  test('every test ran', () => expect(Object.keys(messages)).toEqual(titles));

  test.each(titles)('%s', (title) => {
    const wanted = title.startsWith('passes') ? undefined : expect.stringContaining(title);
    expect(messages[title]).toEqual(wanted);
  });
}
