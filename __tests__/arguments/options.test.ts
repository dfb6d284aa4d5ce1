import { configure, isDefault } from 'jest-dto-matchers';
import { failureOf, kindsOf, misuseOf, pathsOf } from '../support/failure';

const dto = { id: 0, owner: { id: 0, name: '' }, lines: [{ id: 0 }, { id: 0 }], '@odata.id': '' };

describe('except', () => {
  test.each([
    ['id', ['id']],
    ['owner', ['owner.id', 'owner.name']],
    ['owner.*', ['owner.id', 'owner.name']],
    ['owner.**', ['owner.id', 'owner.name']],
    ['*.name', ['owner.name']],
    ['lines[1]', ['lines[1].id']],
    ['lines.1.id', ['lines[1].id']],
    ['lines[*].id', ['lines[0].id', 'lines[1].id']],
    ['lines.**.id', ['lines[0].id', 'lines[1].id']],
    ['**.id', ['id', 'owner.id', 'lines[0].id', 'lines[1].id']],
    ['@odata.id', ['["@odata.id"]']],
    ['["@odata.id"]', ['["@odata.id"]']],
    ['absent', []],
  ])('%s leaves out %j', (pattern, leftOut) => {
    const left = pathsOf(dto, { except: [pattern] });
    expect(pathsOf(dto).filter((path) => !left.includes(path))).toEqual(leftOut);
  });

  test('still checks the parent of a trailing wildcard', () => {
    expect(pathsOf({ owner: null }, { except: ['owner.**'] })).toEqual(['owner']);
  });

  test('does not read what it leaves out, even for the report', () => {
    const get = jest.fn();
    const lazy = Object.defineProperty({ id: 0 }, 'rows', { get, enumerable: true });
    failureOf(() => expect(lazy).toHaveNoDefaults({ except: ['rows', 'absent'] }));
    failureOf(() => expect(lazy).toHaveNoDefaults({ except: ['*'] }));
    expect(get).not.toHaveBeenCalled();
  });

  test('is mentioned, with the nearest path, if it matched nothing', () => {
    const except = ['ownr.name', 'lines[*].di', '**.nmae', 'id', 'id.below'];
    const message = failureOf(() => expect(dto).toHaveNoDefaults({ except }));
    expect(message.split('\n\n').at(-1)).toMatchInlineSnapshot(`
     "except "ownr.name" matched nothing (nearest path: owner.name)
     except "lines[*].di" matched nothing (nearest path: lines[*].id)
     except "**.nmae" matched nothing (nearest path: **.name)"
    `);
  });
});

test('depth counts levels, and still judges the objects on the last', () => {
  const nested = { a: 0, b: { c: 0, d: [], e: { f: 0 } } };
  expect([1, 2, Infinity].map((depth) => pathsOf(nested, { depth }))).toEqual([
    ['a'],
    ['a', 'b.c', 'b.d'],
    ['a', 'b.c', 'b.d', 'b.e.f'],
  ]);
});

describe('isDefault', () => {
  test('decides first, and keeps the walk out of what it calls set', () => {
    const answers = { id: false, owner: false, lines: true };
    expect(kindsOf(dto, { isDefault: (_, path) => answers[path] })).toEqual({
      lines: 'custom',
      '["@odata.id"]': 'blank',
    });
  });

  test('is given each value with its path, in document order', () => {
    const spy = jest.fn();
    expect({ a: [1], b: 2 }).toHaveNoDefaults({ isDefault: spy });
    expect(spy.mock.calls).toEqual([
      [[1], 'a'],
      [1, 'a[0]'],
      [2, 'b'],
    ]);
  });

  test('passes on its own exception', () => {
    const broken = () => JSON.parse('{');
    expect(() => expect(dto).not.toHaveNoDefaults({ isDefault: broken })).toThrow(/JSON/);
  });
});

test.each([
  [['id'], 'options must be an object'],
  [null, 'options must be an object'],
  [{ thorough: true }, 'unknown option "thorough". Known here'],
  [{ exept: [] }, 'unknown option "exept" (did you mean "except"?)'],
  [{ allow: ['flase'] }, 'unknown kind "flase" (did you mean "false"?)'],
  [{ allow: ['missing'] }, 'kind "missing" cannot be allowed'],
  [{ allow: ['unreadable'] }, 'kind "unreadable" cannot be allowed'],
  [{ allow: 'false' }, 'option allow must be an array of kinds'],
  [{ except: 'id' }, 'option except must be an array of paths'],
  [{ except: ['a..b'] }, 'path "a..b" is malformed: expected a name at character 3'],
  [{ depth: 0 }, 'option depth must be a whole number from 1 up'],
  [{ depth: 1.5 }, 'option depth must be a whole number from 1 up'],
  [{ because: 1 }, 'option because must be a string'],
  [{ isDefault: true }, 'option isDefault must be a function'],
  [{ isDefault: async () => true }, 'option isDefault must return true, false or undefined'],
  [{ schema: 'Order' }, 'option schema must be a JSON Schema'],
])('the options %j are misuse', (options, cause) => {
  expect(misuseOf(dto, (it) => it.toHaveNoDefaults(options))).toContain(cause);
  expect(() => expect(dto).toEqual(expect.not.toHaveNoDefaults(options))).toThrow(cause);
});

describe('configure', () => {
  let restore;
  beforeEach(() => {
    restore = configure({
      allow: ['false'],
      except: ['**.deletedAt', 'unrelated'],
      isDefault: (value) => value === 'n/a' || undefined,
    });
  });
  afterEach(() => restore());

  const row = { on: false, count: 0, note: 'n/a', deletedAt: null };

  test('applies to every check until it is restored', () => {
    expect(pathsOf(row)).toEqual(['count', 'note']);
    expect(row).toHavePropertiesSet(['on']);
    expect(isDefault('n/a')).toBe(true);
    restore();
    expect(pathsOf(row)).toEqual(['on', 'count', 'deletedAt']);
  });

  test('lets a call replace allow, add to except, and ask its own isDefault first', () => {
    expect(pathsOf(row, { allow: ['zero'] })).toEqual(['on', 'note']);
    expect(pathsOf(row, { except: ['count'] })).toEqual(['note']);
    expect(pathsOf(row, { isDefault: (_, path) => (path === 'note' ? false : undefined) })).toEqual(
      ['count'],
    );
  });

  test('keeps the options that a second call does not name', () => {
    const back = configure({ allow: ['zero'] });
    expect(pathsOf(row)).toEqual(['on', 'note']);
    back();
    expect(pathsOf(row)).toEqual(['count', 'note']);
  });

  test('shows in the report, where only a likely typo of its except is mentioned', () => {
    const message = failureOf(() => expect({ deleted_at: null }).toHaveNoDefaults());
    expect(message.split('\n\n').slice(-2)).toEqual([
      'Options: allow false; except **.deletedAt, unrelated; isDefault',
      'except "**.deletedAt" matched nothing (nearest path: **.deleted_at)',
    ]);
  });

  test('reaches the copy of the package that loads after jest.resetModules', () => {
    jest.resetModules();
    const fresh = jest.requireActual('jest-dto-matchers');
    expect(fresh.isDefault).not.toBe(isDefault);
    expect(fresh.isDefault('n/a')).toBe(true);
  });

  test('refuses bad options and keeps the good ones', () => {
    expect(failureOf(() => configure({ depth: 1 }))).toContain('unknown option "depth"');
    expect(failureOf(() => configure({ allow: [], except: ['a['] }))).toContain('is malformed');
    expect(isDefault(false)).toBe(false);
  });
});
