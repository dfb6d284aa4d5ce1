import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { runVitest } from '../__tests__/support/children';
import { TSCONFIG, VITEST_CONFIG, project } from '../__tests__/support/projects';
import { PRELUDE, SHAPE_NAMES, casesOf } from './support/shaped-rules';

const CASES = 40;
const LEAK = { 'not dropped': ['secret'] };

/** Runs these calls of `gapsOf` and `mappingOf` in a project, and gives what each returned. */
function answersTo(calls, { head = '', files = {}, env = {} } = {}) {
  const source = `
    import { writeFileSync } from 'node:fs';
    import { gapsOf, mappingOf } from 'jest-dto-matchers';
    ${PRELUDE}
    ${head}
    test('all', () => writeFileSync('answers.json', JSON.stringify([${calls.join(',\n')}])), 0);`;
  const compilerOptions = { ...TSCONFIG.compilerOptions, resolveJsonModule: true };
  const folder = project({
    ...VITEST_CONFIG,
    ...files,
    'tsconfig.json': { compilerOptions },
    'rules.test.ts': source,
  });
  expect(runVitest(folder, { env })).toEqual({ all: [] });
  return JSON.parse(readFileSync(join(folder, 'answers.json'), 'utf8'));
}

const bothWays = ({ sound, leaky }) =>
  `[gapsOf(${sound}), gapsOf(${leaky}, { drops: ['secret'] })]`;

describe('generated rules', () => {
  let answers;
  beforeAll(() => {
    answers = answersTo(SHAPE_NAMES.map((shape) => `[${casesOf(shape, CASES).map(bothWays)}]`));
  });

  test.each(SHAPE_NAMES)('about %s are right both ways', (shape) => {
    const found = answers[SHAPE_NAMES.indexOf(shape)];
    const cases = casesOf(shape, CASES);
    expect(cases.map(({ rule }, at) => [rule, found[at]])).toEqual(
      cases.map(({ rule }) => [rule, [{}, LEAK]]),
    );
  });
});

test('the answers are the same on seven days in a row, in three time zones', () => {
  const cases = ['a window of time', 'a day of the calendar'].flatMap((shape) =>
    casesOf(shape, 12),
  );
  const calls = cases.map((each) => `[${bothWays(each)}, mappingOf(${each.leaky})]`);
  const week = `Array.from({ length: 7 }, (_, day) => {
    vi.setSystemTime(Date.UTC(2027, 10, 27 + day, 3 * day));
    return [${calls.join(',\n')}];
  })`;
  const [first, ...others] = ['UTC', 'Pacific/Auckland', 'America/St_Johns'].flatMap(
    (TZ) => answersTo([week], { env: { TZ } })[0],
  );
  expect(others).toEqual(Array(20).fill(first));
});

test('a constant is found in imported JSON, and beside a large table', () => {
  const countries = Array.from({ length: 250 }, (_, n) => `C${n}: 'Country ${n}'`);
  const head = `
    import staff from './staff.json';
    import config from './config.json';
    const COUNTRIES: Record<string, string> = { ${countries} };
    type Row = { country: string; role: string; secret: string };
    const isAdmin = (r: Row) => hasRole(r.role);
    const hasRole = (role: string) => role === 'admin';`;
  const files = { 'staff.json': ['editor', 'auditor'], 'config.json': { roles: { top: 'root' } } };
  const calls = ['isAdmin(r)', 'staff.includes(r.role)', 'r.role === config.roles.top'].map(
    (rule) =>
      `gapsOf((r: Row) => ({ land: COUNTRIES[r.country] ?? 'other', role: r.role, note: ${rule} ? r.secret : 'none' }), { drops: ['secret'] })`,
  );
  expect(answersTo(calls, { head, files })).toEqual([LEAK, LEAK, LEAK]);
});
