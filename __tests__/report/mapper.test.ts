import { failureOf } from '../support/failure';
import { optionsIn } from '../support/mappers';
import { checkUntyped } from '../support/untyped';

const reportOf = (mapper, options) => failureOf(() => checkUntyped(mapper, options));
const excusesIn = (report) => report.match(/(?<=If that is meant: ).*?(?=, which also|$)/gm);
const flags = (...keys) => Object.fromEntries(keys.map((key) => [key, true]));
const SIX = [...'abcdef'];

test('without the text of the call, options that are no literal go by their names', () => {
  const options = {
    from: flags('a', 'b'),
    because: "it's so",
    thorough: true,
    schema: undefined,
    drops: [],
  };
  expect(optionsIn(reportOf(() => ({ n: 1 }), options))).toBe(
    "{ from, because: 'it\\'s so', thorough: true, drops: ['a', 'b'] }",
  );
});

test('one finding has no last line for all, and none has no legend', () => {
  expect(reportOf(() => ({ n: 1 }), { from: flags('a') })).toMatch(/Options: from$/);
  expect(failureOf(() => expect((r: { a: number }) => r).not.toMapEveryField())).toMatch(
    /\n\nThe mapper maps every field$/,
  );
});

test('the key __proto__ is excused in brackets', () => {
  const mapper = ({ a }) =>
    Object.fromEntries([
      ['a', a],
      ['__proto__', 0],
    ]);
  expect(excusesIn(reportOf(mapper, { from: flags('a') }))).toEqual([
    "allow: { ['__proto__']: ['zero'] }",
  ]);
});

test('a value that is lost to undefined is excused as that', () => {
  const report = reportOf(({ n }) => (n ? { n } : {}), { from: { n: 1 } });
  expect(report).toContain("+ n: loses: missing where the source's n is 0");
  expect(excusesIn(report)).toEqual(["allow: { 'n': ['undefined'] }"]);
});

test('the keys of a record beside named ones are excused by skip, since * in drops would take all', () => {
  const check = () =>
    expect((r: { id: number; [key: string]: number }) => ({ id: r.id })).toMapEveryField({
      from: { id: 1, a: 2 },
    });
  expect(excusesIn(failureOf(check))).toEqual(["skip: { '*': ['dropped'] }"]);
  const alone = () => expect((r: { l: { a: number }[] }) => ({ n: r.l.length })).toMapEveryField();
  expect(excusesIn(failureOf(alone))).toEqual(["drops: ['l[*]']"]);
  expect(failureOf(alone)).toContain('dropped: the result is the same whatever is in it');
});

test.each([
  [['o.a'], 'take it out of drops'],
  [['o.a', '**.a'], "drops: ['!o.a']"],
  [['o.a', 'o'], "drops: ['!o.a']"],
])('a leak under drops %j is excused by %s', (drops, excuse) => {
  expect(excusesIn(reportOf(({ o }) => ({ a: o.a }), { from: { o: flags('a') }, drops }))).toEqual([
    excuse,
  ]);
});

describe('a run of dropped fields', () => {
  const list = (keys, prefix = '') => keys.map((key) => `'${prefix}${key}'`).join(', ');
  const pick =
    (...keys) =>
    (row) =>
      Object.fromEntries(keys.map((key) => [key, row[key]]));

  test('is folded from six on', () => {
    expect(excusesIn(reportOf(pick('id'), { from: flags('id', ...'abcde') }))).toHaveLength(5);
    expect(excusesIn(reportOf(pick('id'), { from: flags('id', ...SIX) }))).toEqual([
      "drops: ['*', '!id']",
    ]);
  });

  test('is excused by the shorter list', () => {
    const excuseWith = (kept) =>
      excusesIn(reportOf(pick(...kept), { from: flags(...kept, ...SIX) }))[0];
    expect(excuseWith([...'stuv'])).toBe(`drops: ['*', ${list([...'stuv'], '!')}]`);
    expect(excuseWith([...'stuvw'])).toBe(`drops: [${list(SIX)}]`);
  });

  test('is excused field by field beside a path after !', () => {
    const report = reportOf(({ o }) => ({ id: o.id }), {
      from: { o: flags('id', 'x'), ...flags(...SIX) },
      drops: ['o', '!o.id'],
    });
    expect(excusesIn(report)).toEqual([`drops: [${list(SIX)}]`]);
  });

  test('keeps a holder whose presence counts', () => {
    type Six = Record<'a' | 'b' | 'c' | 'd' | 'e' | 'f', boolean>;
    const check = () => expect((r: { o?: Six }) => ({ has: 'o' in r })).toMapEveryField();
    expect(excusesIn(failureOf(check))).toEqual(["drops: ['o.*']"]);
  });

  test('leaves another finding at one of its paths, and outer holders come first', () => {
    const from = { o: flags('id', ...SIX), ...flags(...SIX, 'g') };
    const report = reportOf(({ o }) => ({ id: o.id, b: 0 }), { from });
    expect(report).toContain('+ b: never set');
    expect(optionsIn(report)).toBe(
      "{ from, drops: ['*', '!o', '!b', 'o', '!o.id', 'b'], allow: { 'b': ['zero'] } }",
    );
  });
});

describe('a long report', () => {
  const linesOf = (report) => report.match(/^\+ (?!Received).*/gm);

  test('leads with the bugs, then pairs of like names, then what is often meant', () => {
    type Row = Record<'id' | 'cover_url' | 'photo_url' | 'user_id' | 'pin', string> & { n: number };
    type Dto = Record<'id' | 'note' | 'coverUrl' | 'photo' | 'teamId' | 'shortName' | 'n', unknown>;
    const mapper = (r: Row) =>
      ({ id: r.id + r.pin, n: r.n || null, short_name: 'x' }) as unknown as Dto;
    const report = failureOf(() => expect(mapper).toMapEveryField({ drops: ['pin'] }));
    expect(
      linesOf(report).map((line) => line.replace(/(?<=: [a-z ]+): .*?(?=, while|$)/, '')),
    ).toEqual([
      '+ pin: not dropped',
      '+ n: loses',
      "+ coverUrl: never set, while the source's cover_url is dropped",
      "+ photo: never set, while the source's photo_url is dropped",
      "+ shortName: never set, while the result's short_name is undeclared",
      '+ note: never set',
      '+ teamId: never set',
      '+ user_id: dropped',
    ]);
    expect(report).toContain('Found 11 faults');
    expect(excusesIn(report)).toContain("drops: ['cover_url'], except: ['coverUrl']");
  });

  const unset = (nulls, blanks = '') =>
    reportOf(
      ({ id }) => ({
        id,
        ...Object.fromEntries([
          ...[...nulls].map((key) => [key, null]),
          ...[...blanks].map((key) => [key, '']),
        ]),
      }),
      { from: flags('id') },
    );

  test('folds more than five properties that have one kind of default', () => {
    expect(linesOf(unset('abcdef', 'vwxyz'))).toEqual([
      '+ *: never set: always null in 6 properties: a, b, c, d, e, f',
      ...[...'vwxyz'].map((key) => `+ ${key}: never set: ""`),
    ]);
  });

  test('offers gapsOf from eleven findings on', () => {
    expect(unset('abcdefghij')).not.toContain('gapsOf');
    expect(unset('abcdefghijk')).toContain('expect(await gapsOf(mapper)).toMatchSnapshot()');
  });

  test('says that a hint for a whole object covers later fields too', () => {
    const hint = 'which also covers fields that are added later';
    const reportFor = (keys) => reportOf(({ id }) => ({ id }), { from: flags('id', ...keys) });
    expect(reportFor('abcdef')).toContain(`drops: ['*', '!id'], ${hint}`);
    expect(reportFor('abcde')).not.toContain(hint);
  });
});

test('a crossing that drops would not excuse is in the last line', () => {
  expect(optionsIn(reportOf(({ a, b }) => ({ a: b, b: a }), { from: flags('a', 'b') }))).toBe(
    "{ from, skip: { 'a': ['crossed'], 'b': ['crossed'] } }",
  );
});

test('an element that is ignored is named by its indexes', () => {
  const mapper = ({ rows }) =>
    rows.map(({ cells }, n) => cells.map((cell, m) => (n + m > 1 ? 1 : cell.n)));
  const cells = [{ n: 1 }, { n: 2 }];
  const check = () =>
    expect(mapper as (r: { rows: { cells: typeof cells }[] }) => number[][]).toMapEveryField({
      thorough: true,
    });
  expect(failureOf(check)).toContain('the result is the same whatever rows[1].cells[1].n is');
});

describe('a throw on the full source', () => {
  const throwing = (error, from = flags('a')) =>
    reportOf(
      () => {
        throw error;
      },
      { from },
    );

  test('may be of any value', () => {
    expect(throwing({ code: 7 })).toContain('\nThrew {"code": 7}\n');
  });

  test('is shown up to its 60th line', () => {
    const errorOf = (lines) => new Error(Array(lines).fill('x').join('\n'));
    expect(throwing(errorOf(60))).toContain('x\n\nSource:');
    expect(throwing(errorOf(62))).toContain('x\n… and 2 more lines\n\nSource:');
  });

  test('lists no field that is absent, and asks for no class that was given', () => {
    class Row {
      a = 1;
      b?: number;
    }
    const from = Object.assign(Object.create(Row.prototype), { a: 1 });
    const check = () => expect((r: Row): Row => JSON.parse(`{${r.a}`)).toMapEveryField({ from });
    expect(failureOf(check)).toContain('Source:\n  a: 1\n\nGive a source');
  });
});
