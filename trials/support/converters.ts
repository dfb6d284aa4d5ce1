import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runVitest } from '../../__tests__/support/children';
import { trialProject } from './project';

/**
 * The text of one entry. Each converter needs a call of its own, from which its types are read.
 * @param file Its module, or that and the one which has its types.
 */
function entry(name, file, assertion) {
  const { code = file, types = file } = file;
  return `['${name}', '${code}', (m: typeof import('${types}'), options: object, wrap: <F>(mapper: F) => F) => { ${assertion}; }]`;
}

export const mapperCall = (name, file, mapper, more = '') =>
  entry(name, file, `expect(wrap(${mapper})).toMapEveryField({ ...options, ${more} })`);

export const pairCall = (name, file, there, back) =>
  entry(name, file, `expect(wrap(${there})).toRoundTrip(wrap(${back}))`);

/** Runs `projects/converters.js` under Vitest, which takes much less time than Jest's sandbox. */
export function tallyOf({
  head = '',
  mappers,
  pairs = [],
  modules,
  plantEvery = 1,
  mostFaults = Infinity,
}) {
  const project = trialProject('converters.js', 'faults.js');
  const source = `
    import { writeFileSync } from 'node:fs';
    import { createRequire } from 'node:module';
    import { expect, test } from 'vitest';
    ${head}
    const { tryConverters } = createRequire(import.meta.url)('./converters.js');
    const trial = {
      mappers: [${mappers.join(',\n')}],
      pairs: [${pairs.join(',\n')}],
      modules: ${modules},
      plantEvery: ${plantEvery},
      mostFaults: ${mostFaults},
    };
    test('all', () => writeFileSync('tally.json', JSON.stringify(tryConverters(trial))), 0);`;
  writeFileSync(join(project, 'converters.test.ts'), source);
  expect(runVitest(project)).toEqual({ all: [] });
  return JSON.parse(readFileSync(join(project, 'tally.json'), 'utf8'));
}

/** Each finding, after the name of its converter. */
export const faultsAmong = ({ findings }) =>
  Object.entries(findings).flatMap(([name, faults]) => faults.map((fault) => `${name} ${fault}`));

/** For a snapshot, from which the docs quote the counts. */
export function catchesOf({ planted, missed }) {
  const count = Object.values(planted).reduce((sum, each) => sum + each, 0);
  return { caught: `${count - missed.length} of ${count}`, missed };
}
