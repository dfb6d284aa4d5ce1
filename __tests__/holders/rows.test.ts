import { gapsOf, mappersIn, mappingOf } from 'jest-dto-matchers';
import { failureOf } from '../support/failure';
import { faultsOf } from '../support/mappers';
import * as mixed from './mixed-module';
import { type Author, AuthorDto, AuthorMap, Injected, forViewer } from './mixed-module';

const namesOf = (rows) => rows.map(([name]) => name);
const causeOf = (call) => /Matcher error: (.*)/.exec(failureOf(call))?.[1];
const NO_TOKEN = { dropped: ['token'] };
const NO_NAME = { dropped: ['name'] };

describe('a module', () => {
  const EXPECTED = {
    'AuthorMap.prototype.toDto': {},
    'AuthorMap.toArrow': NO_NAME,
    'AuthorMap.toDto': NO_TOKEN,
    'AuthorMap.toToken': NO_NAME,
    'PageMap.toDto': NO_TOKEN,
    bound: NO_TOKEN,
    forViewer: NO_TOKEN,
    'forViewer (all arguments)': {},
    generic: NO_TOKEN,
    'injected.toDto': NO_NAME,
    later: NO_TOKEN,
    'new AuthorDto': NO_TOKEN,
    'overloaded (overload 1)': NO_TOKEN,
    'overloaded (overload 2)': { dropped: ['label'] },
    'plain.nested.toName': NO_TOKEN,
    'plain.toDto': NO_TOKEN,
    satisfied: NO_NAME,
    wrapped: NO_TOKEN,
  };
  const rows = mappersIn(mixed, { Injected: false });

  test('has a row for each mapper and for nothing else, sorted by code unit', () => {
    expect(namesOf(rows)).toEqual(Object.keys(EXPECTED));
  });

  test.each(rows)('%s is judged by its own types', async (name, mapper) => {
    expect(await gapsOf(mapper)).toEqual(EXPECTED[name]);
  });

  test('gives the same in another order, and all at once', async () => {
    const all = await Promise.all(rows.toReversed().map(([, mapper]) => gapsOf(mapper)));
    expect(all.toReversed()).toEqual(Object.values(EXPECTED));
  });
});

describe('other holders', () => {
  test('an owner gives the bare names of its methods', () => {
    expect(namesOf(mappersIn(AuthorMap))).toEqual([
      'prototype.toDto',
      'toArrow',
      'toDto',
      'toToken',
    ]);
    expect(namesOf(mappersIn(new AuthorMap()))).toEqual(['toArrow', 'toDto', 'toToken']);
    expect(namesOf(mappersIn(AuthorDto))).toEqual(['new AuthorDto']);
  });

  test('an object may hold modules, and its keys name the rows', () => {
    const names = namesOf(mappersIn({ app: mixed, Renamed: AuthorDto }));
    expect(names).toEqual(
      expect.arrayContaining(['app.AuthorMap.toDto', 'new app.AuthorDto', 'new Renamed']),
    );
  });

  test('a record has a row for each key that it holds', () => {
    const byKind: Record<string, (a: Author) => object> = { b: (a) => a, a: (a) => [a.name] };
    const rows = mappersIn(byKind);
    expect(rows.map(([name, mapper]) => [name, gapsOf(mapper)])).toEqual([
      ['a', NO_TOKEN],
      ['b', {}],
    ]);
  });

  test('a parameter that is unknown takes its source from the options', () => {
    const parse = (json: unknown) => ({ name: (json as Author).name });
    expect(causeOf(() => gapsOf(mappersIn({ parse })[0][1]))).toContain('give its row a source');
    const from = { name: 'Ada', token: 't' };
    expect(gapsOf(mappersIn({ parse }, { parse: { from } })[0][1])).toEqual(NO_TOKEN);
  });

  test('a function whose type is any is not left out in silence', () => {
    const rows = mappersIn({ loose: JSON.parse('0') || forViewer, text: JSON.parse('"a"') });
    expect(namesOf(rows)).toEqual(['loose']);
    expect(causeOf(() => gapsOf(rows[0][1]))).toContain("the mapper's type is any");
  });
});

describe('an instance method', () => {
  test('gets a new instance for each check, and none before', () => {
    let made = 0;
    class Counted {
      serial = ++made;
      toDto(a: Author) {
        return a;
      }
    }
    const [[, mapper]] = mappersIn(Counted);
    expect(made).toBe(0);
    gapsOf(mapper);
    mappingOf(mapper);
    expect(made).toBe(2);
  });

  test('of a class that needs arguments asks for an instance', () => {
    const [[, mapper]] = mappersIn({ Injected });
    expect(causeOf(() => gapsOf(mapper))).toBe(
      'Injected.toDto is a method of a class that cannot be made without arguments. Pass an instance: mappersIn(new Injected(…))',
    );
  });

  test('of a class whose constructor throws says so', () => {
    class Unready {
      config = JSON.parse('');
      toDto(a: Author) {
        return a;
      }
    }
    const [[, mapper]] = mappersIn(Unready);
    expect(causeOf(() => gapsOf(mapper))).toMatch(/^the class of toDto threw as it was made: Syn/);
  });
});

describe("a row's mapper", () => {
  const [[, mapper], [, withViewer]] = mappersIn({ forViewer });

  test('works in each check, and as a function', () => {
    expect(faultsOf(() => expect(mapper).toMapEveryField())).toEqual(['token: dropped']);
    expect(mappingOf(withViewer)).toEqual({ name: ['name'], token: ['token'] });
    expect(mapper).toRoundTrip({ except: ['token'] });
    expect(withViewer({ name: 'Ada', token: 't' }, 1)).toEqual({ name: 'Ada', token: 't' });
  });

  test('shows a leak behind an optional argument', () => {
    expect(mapper).toMapEveryField({ drops: ['token'] });
    expect(faultsOf(() => expect(withViewer).toMapEveryField({ drops: ['token'] }))).toEqual([
      'token: not dropped',
    ]);
  });
});

describe('options', () => {
  type Airport = { code: string; name: string; city: string; pin: string };
  class Airports {
    static toCode({ code }: Airport) {
      if (!/^[A-Z]{3}\b/.test(code)) throw new Error('no code');
      return { code };
    }
    static toName(row: Airport) {
      return { name: row.name };
    }
  }
  const from = { code: 'LIS', name: 'Portela', city: 'Lisbon', pin: '1' };

  test('of an owner, of a row and of the call add up', () => {
    const [[, toCode], [, toName]] = mappersIn(
      { Airports },
      { Airports: { drops: ['pin'] }, 'Airports.toCode': { from, drops: ['city'] } },
    );
    expect(gapsOf(toCode)).toEqual({ dropped: ['name'] });
    expect(gapsOf(toCode, { drops: ['name'] })).toEqual({});
    expect(gapsOf(toName)).toEqual({ dropped: ['city', 'code'] });
  });

  test('leave rows out with false, and the nearest key decides', () => {
    const holder = { Airports, forViewer };
    expect(namesOf(mappersIn(holder, { forViewer: false, 'Airports.toCode': false }))).toEqual([
      'Airports.toName',
    ]);
    expect(
      namesOf(
        mappersIn(holder, { Airports: false, forViewer: false, 'forViewer (all arguments)': {} }),
      ),
    ).toEqual(['forViewer (all arguments)']);
  });

  test('are refused if they make no sense', () => {
    expect(causeOf(() => mappersIn(Airports, { toNmae: false }))).toBe(
      'unknown row "toNmae" (did you mean "toName"?). Known here: toCode, toName',
    );
    expect(causeOf(() => mappersIn(Airports, { toName: { drop: [] } }))).toMatch(
      /^for "toName", unknown option "drop"/,
    );
    expect(causeOf(() => mappersIn(Airports, { toName: true }))).toBe(
      'for "toName", options must be an object',
    );
    expect(causeOf(() => mappersIn(Airports, []))).toBe('options must be an object');
    expect(causeOf(() => mappersIn(Airports, { toCode: false, toName: false }))).toBe(
      'the options leave out every row',
    );
  });
});

test('a holder with no row is an error', () => {
  const causes = [
    () => mappersIn({ LIMIT: 1 }),
    () => mappersIn(forViewer),
    () => mappersIn([forViewer]),
    () => mappersIn(JSON.parse('{}')),
  ].map(causeOf);
  expect(causes).toEqual(Array(4).fill(expect.stringMatching(/^the holder has no mapper/)));
});
