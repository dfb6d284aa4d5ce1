import { configure, expectSet } from 'jest-dto-matchers';
import { failureOf, findingsOf, kindsOf, misuseOf, pathsOf } from '../support/failure';

const dto = { count: 0, stats: { count: 0, days: [0, { endedAt: null }] }, endedAt: null };

test.each([
  [{ count: ['zero'] }, ['count']],
  [{ count: ['null', 'blank'] }, []],
  [{ stats: ['zero'] }, []],
  [{ 'stats.*': ['zero'] }, ['stats.count']],
  [{ 'stats.**': ['zero'] }, ['stats.count', 'stats.days[0]']],
  [
    { 'stats.days[*]': ['zero'], '**.endedAt': ['null'] },
    ['stats.days[0]', 'stats.days[1].endedAt', 'endedAt'],
  ],
  [{ '**.count': ['null'], count: ['zero'] }, ['count']],
])('%j excuses %j', (allow, excused) => {
  const left = pathsOf(dto, { allow });
  expect(pathsOf(dto).filter((path) => !left.includes(path))).toEqual(excused);
});

test('still demands that the property is there', () => {
  const options = { allow: { count: ['zero'] }, schema: { required: ['count'] } };
  expect(kindsOf({ id: 1 }, options)).toEqual({ count: 'missing' });
  expect(kindsOf({ count: undefined }, options)).toEqual({ count: 'undefined' });
});

test('does not excuse a shared object at its other path, in either order', () => {
  const shared = { n: 0 };
  expect(pathsOf({ a: shared, b: shared }, { allow: { 'a.n': ['zero'] } })).toEqual(['b.n']);
  expect(pathsOf({ a: shared, b: shared }, { allow: { 'b.n': ['zero'] } })).toEqual(['a.n']);
});

test('serves paths, selectors, checklists and expectSet', () => {
  const options = { allow: { 'stats.count': ['zero'] } };
  const findings = (properties) =>
    findingsOf(() => expect(dto).toHavePropertiesSet(properties, options));
  expect(findings(['stats.count', 'count'])).toEqual(['+ count: 0']);
  expect(findings([(d) => d.count, (d) => d.stats.count])).toEqual(['+ count: 0']);
  expect(findings({ count: true, stats: { count: true, days: false }, endedAt: false })).toEqual([
    '+ count: 0',
  ]);
  expect(expectSet(dto, ['stats.count'], options)).toBe(dto);
});

test("adds to the project's allow, which a list replaces", () => {
  const restore = configure({ allow: ['null'] });
  try {
    expect(pathsOf(dto, { allow: { '**.count': ['zero'] } })).toEqual(['stats.days[0]']);
    configure({ allow: { '**.endedAt': ['null'] } });
    expect(pathsOf(dto, { allow: { '**.count': ['zero'] } })).toEqual(['stats.days[0]']);
    expect(pathsOf(dto, { allow: ['zero'] })).toEqual(['stats.days[1].endedAt', 'endedAt']);
    expect(null).toBeDefault();
  } finally {
    restore();
  }
});

test('shows in the report, with a path that matched nothing', () => {
  const allow = { cuont: ['zero'], endedAt: ['null', 'blank'] };
  const message = failureOf(() => expect(dto).toHaveNoDefaults({ allow }));
  expect(message.split('\n\n').slice(-2)).toEqual([
    'Options: allow zero at cuont; allow null, blank at endedAt',
    'allow "cuont" matched nothing (nearest path: count)',
  ]);
});

test.each([
  [{ count: 'zero' }, 'option allow must be an array of kinds, or an object'],
  [{ count: ['zreo'] }, 'unknown kind "zreo"'],
  [{ count: ['missing'] }, 'kind "missing" cannot be allowed'],
  [{ 'a..b': ['zero'] }, 'path "a..b" is malformed'],
])('%j is misuse', (allow, cause) => {
  expect(misuseOf(dto, (it) => it.toHaveNoDefaults({ allow }))).toContain(cause);
  expect(failureOf(() => configure({ allow }))).toContain(cause);
});

test('is misuse for one value', () => {
  const allow = { count: ['zero'] };
  expect(misuseOf(0, (it) => it.toBeDefault({ allow }))).toContain('the value has no path');
});
