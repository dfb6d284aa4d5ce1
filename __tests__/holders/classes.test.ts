import { filled, gapsOf, mappersIn, mappingOf, schemaOf } from 'jest-dto-matchers';
import { runJest, runVitest } from '../support/children';
import { failureOf } from '../support/failure';
import { TSCONFIG, VITEST_CONFIG, project, transform } from '../support/projects';
import { MemberId, type User } from './domain';
import * as mappers from './entity-mappers';

const rows = Object.fromEntries(mappersIn(mappers));

describe("the project's classes are real", () => {
  test.each([
    ['toRef', {}],
    ['toName', { dropped: ['pin'] }],
    ['toRecord', { dropped: ['auditNote'] }],
    ['toSwapped', { crossed: ['payee_id', 'payer_id'], dropped: ['auditNote'] }],
    ['toBoth', { dropped: ['money.auditNote', 'money.props.payeeId'] }],
    ['toContact', { dropped: ['cc'] }],
    ['toGreeting', {}],
    ['toBlock', { 'breaks without': ['block.props.width'] }],
  ])('in %s', (name, gaps) => {
    expect(gapsOf(rows[name])).toEqual(gaps);
  });

  test('and one that is a single value gets other values', () => {
    expect(mappingOf(rows.toContact)).toEqual({ to: ['to'] });
  });

  test('but make comes first', () => {
    const make = { MemberId: (n) => new MemberId({ value: `id_${n}` }) };
    const given = [];
    const toPayer = (t: Parameters<typeof mappers.toRecord>[0]) => given.push(t.payerId.value);
    gapsOf(mappersIn({ toPayer }, { toPayer: { make } })[0][1]);
    expect(given[0]).toBe('id_1');
  });

  test('also in a source from filled, unless that has been changed', () => {
    const from = filled(schemaOf<User>());
    expect(gapsOf(rows.toName, { from })).toEqual({ dropped: ['pin'] });
    Object.assign(from, { fullName: 'Ada' });
    expect(mappingOf(rows.toName, { from })).toEqual({ name: ['fullName'] });
  });

  test('and one that cannot be made stays plain, until the mapper needs more', () => {
    expect(gapsOf(rows.toLabel)).toEqual({});
    expect(failureOf(() => gapsOf(rows.toCode))).toContain('make: { Sealed: (n) => … }');
  });
});

describe('in a project', () => {
  const FILES = {
    'tsconfig.json': TSCONFIG,
    'user.ts':
      'export class User { private pin = ""; private own = ""; get name() { return this.own.trim(); } }',
    'broken.ts': 'export class Broken { id = 0; } throw new Error("no database");',
    'unused.ts': 'export class Unused { id = 0; } globalThis.wasLoaded = true;',
    'mappers.ts': `
      import { User } from './user';
      import type { Broken } from './broken';
      import type { Unused } from './unused';
      export const toName = (user: User) => ({ name: user instanceof User ? user.name : '' });
      export const toId = (row: Broken) => ({ id: row.id });
      export const toOther = (row: Unused) => ({ id: row.id });`,
  };
  const TEST = `
    import { gapsOf, mappersIn } from 'jest-dto-matchers';
    import * as mappers from './mappers';
    const GAPS = { toName: { dropped: ['pin'] }, toId: {} };
    test.concurrent.each(mappersIn(mappers, { toOther: false }))('%s', async (name, mapper) => {
      await new Promise((resolve) => setTimeout(resolve, name === 'toName' ? 50 : 0));
      expect(gapsOf(mapper)).toEqual(GAPS[name]);
    });
    test('inside a test', () => {
      const [[, mapper]] = mappersIn({ toName: mappers.toName });
      expect(gapsOf(mapper)).toEqual(GAPS.toName);
    });
    test('only what is needed', () => expect(globalThis.wasLoaded).toBeUndefined());`;
  const PASSED = { toId: [], toName: [], 'inside a test': [], 'only what is needed': [] };

  test('Jest gives them', () => {
    expect(runJest(project({ ...FILES, 'a.test.ts': TEST }), { transform })).toEqual(PASSED);
  });

  test('Vitest gives them, and without its entry a row says that it needs that', () => {
    const folder = project({ ...FILES, ...VITEST_CONFIG, 'a.test.ts': TEST });
    expect(runVitest(folder)).toEqual(PASSED);
    const bare = project({ ...FILES, 'a.test.ts': TEST });
    expect(runVitest(bare, { args: ['--globals'] }).toName).toEqual([
      expect.stringContaining('the classes of toName have to be imported before the tests start'),
    ]);
  });
});
