// Which types a mapper is judged by.
import { filled, gapsOf, mappingOf, schemaOf } from 'jest-dto-matchers';
import { failureOf } from '../support/failure';
import { faultsOf } from '../support/mappers';
import type { HalfKnown, toLost } from './models';
import * as nameless from './nameless-mappers';
import * as mappers from './table-mappers';
import { type Detail, type Row, type Summary, toDetail, toSlim, toSummary } from './table-mappers';

describe('each mapper of a table is judged by its own type', () => {
  const FORGOTTEN = ['note: never set', 'note: dropped'];
  const judge = ({ name }, check) =>
    name.endsWith('toSlim') ? expect(faultsOf(check)).toEqual(FORGOTTEN) : check();

  test.each([toSummary, toSlim, toDetail])('in a list: %p', (mapper) => {
    judge(mapper, () => expect(mapper).toMapEveryField());
  });

  describe.each([
    ['slim', toSlim],
    ['detail', toDetail],
    ['summary', toSummary],
  ])('in tuples: %s', (_, mapper) => {
    test('under describe', () => judge(mapper, () => expect(mapper).toMapEveryField()));
  });

  const rows = [{ mapper: toSummary }, ...[{ mapper: toDetail }, { mapper: toSlim }]];
  test.each(rows)('in objects: $mapper', ({ mapper }) => {
    const renamed = mapper;
    judge(mapper, () => expect(renamed).toMapEveryField());
  });

  test.each(Object.entries(mappers))('in a module: %s', (_, mapper) => {
    judge(mapper, () => expect(mapper).toMapEveryField());
  });

  test('in loops', () => {
    for (const mapper of [toSummary, toDetail, toSlim.bind(null)]) {
      judge(mapper, () => expect(mapper).toMapEveryField());
    }
    const named = { toSummary, toSlim: (row: Row): Detail => ({ id: row.id }) };
    Object.values(named).forEach((mapper) => judge(mapper, () => expect(mapper).toMapEveryField()));
    for (const key of ['toSummary', 'toSlim'] as const) {
      judge(named[key], () => expect(named[key]).toMapEveryField());
    }
    for (const isShort of [true, false]) {
      const mapper = isShort ? toSummary : toSlim;
      judge(mapper, () => expect(mapper).toMapEveryField());
    }
    for (const mapper of [toSummary, toSlim]) {
      expect(Object.keys(mappingOf(mapper))).toHaveLength(mapper === toSlim ? 2 : 1);
    }
  });

  test('by its code, where several have one name', () => {
    class Summaries {
      static toDto = (row: Row): Summary => ({ id: row.id });
    }
    class Details {
      static toDto = (row: Row): Detail => ({ id: row.id, note: row.note?.slice(0, 0) });
    }
    const keys = [Summaries.toDto, Details.toDto].map((each) => Object.keys(mappingOf(each)));
    const reversed = [Details.toDto, Summaries.toDto].map((each) => Object.keys(mappingOf(each)));
    expect(keys).toEqual([['id'], ['id', 'note']]);
    expect(reversed).toEqual(keys.toReversed());
  });

  test('never by a neighbour whose code has the same words', () => {
    type User = { id: number; name: string; email: string };
    type Tag = { id: number; name: string };
    class UserMapper {
      static toDto(row: User) {
        const { id, name } = row;
        return { id, name };
      }
    }
    class TagMapper {
      static toDto(row: Tag) {
        return { id: row.id, name: row.name };
      }
    }
    class FullMapper {
      static toDto({ id, name, email }: User) {
        return { id, name, email };
      }
    }
    for (const mapper of [UserMapper.toDto, TagMapper.toDto]) {
      expect(failureOf(() => gapsOf(mapper))).toMatch(/cannot be told from the others.*mappersIn/);
    }
    const keys = [TagMapper.toDto, FullMapper.toDto].map((each) => Object.keys(mappingOf(each)));
    expect(keys.map(String)).toEqual(['id,name', 'id,name,email']);
  });

  test('where it has lost its name beside a wrapped one', () => {
    const gaps = [nameless.toUser, nameless.toTag].map((mapper) => gapsOf(mapper));
    expect(gaps).toEqual([{ dropped: ['email'] }, {}]);
  });

  test("where a wrapper hands back a function with a neighbour's name", () => {
    const same = <Fn>(fn: Fn) => fn;
    const other = { toSummary: (row: Row) => ({ length: row.note?.length }) };
    const gaps = [toSummary, same(other.toSummary)].map((mapper) => gapsOf(mapper));
    expect(gaps).toEqual([{}, { dropped: ['id'] }]);
  });

  test('or refused, if it cannot be told from the others', () => {
    const all = () => [toSummary, toSlim];
    const checks = [
      ...[(row: Row): Summary => ({ id: row.id }), (row: Row): Detail => ({ id: row.id })].map(
        (mapper) => () => expect(mapper).toMapEveryField(),
      ),
      ...all().map((mapper) => () => expect(mapper).toMapEveryField()),
      ...[toDetail, ...all()].slice(1).map((mapper) => () => expect(mapper).toMapEveryField()),
    ];
    expect(checks.map(failureOf)).toEqual(
      Array(6).fill(expect.stringContaining('cannot be told from the others of its table')),
    );
  });

  test('but a type that is declared for all of them holds', () => {
    const check = (mapper: (row: Row) => Detail) => expect(mapper).toMapEveryField();
    const all = (): ((row: Row) => Detail)[] => [toDetail, toSlim];
    for (const mapper of all()) {
      judge(mapper, () => check(mapper));
      judge(mapper, () => expect(mapper).toMapEveryField());
    }
  });
});

describe('a result that is any', () => {
  const serialize = (row: Row) => JSON.parse(JSON.stringify({ id: row.id }));

  test('gets the checks that need no type', () => {
    expect(faultsOf(() => expect(serialize).toMapEveryField())).toEqual(['note: dropped']);
    expect(serialize).toMapEveryField({ drops: ['note'] });
  });

  test("is refused if it comes from a helper's parameter, or from what does not resolve", () => {
    const direct = (mapper: typeof serialize) => expect(mapper).toMapEveryField();
    const wrapped = ({ mapper }) => expect((row: Row) => mapper(row)).toMapEveryField();
    expect(failureOf(() => direct(toDetail))).toContain(
      'is any, because the parameter mapper of the function',
    );
    expect(failureOf(() => wrapped({ mapper: toDetail }))).toContain(
      'is any, because the parameter mapper',
    );
    expect(failureOf(() => expect(toSummary as typeof toLost).toMapEveryField())).toMatch(
      /result does not resolve: the compiler cannot work out absent, which models.ts imports from '.\/no-such-module'\. The tsconfig is .*tsconfig\.json/,
    );
  });
});

test('for a parameter that is any, the error shows the arrow to write', () => {
  const fromJson = (json) => ({ id: json.id });
  expect(failureOf(() => expect(fromJson).toMapEveryField())).toContain(
    'expect((source: Source) => fromJson(source))',
  );
  expect(fromJson).toMapEveryField({ from: { id: 1 } });
});

test('with from, a source type that cannot be read is an error, unless from has a schema', () => {
  type Name = { first: string; last?: string };
  const toLabel = (row: Name & Partial<HalfKnown>) => ({ label: `${row.first} ${row.last}` });
  const from = { first: 'Ada', last: 'Lovelace' };
  expect(failureOf(() => expect(toLabel).toMapEveryField({ from }))).toContain(
    "the mapper's parameter at inner.lines does not resolve",
  );
  expect(
    faultsOf(() => expect(toLabel).toMapEveryField({ from: filled(schemaOf<Name>()) })),
  ).toEqual(['last: breaks without']);
});

test('a generic mapper is taken at the default of its type parameter, or else at its constraint', () => {
  type Attributes = { id: number; name?: string };
  type Raw<T> = { own: Omit<T, 'id'>; all: Partial<T>; one: NoInfer<T> };
  const toProfile = <T extends Attributes>(raw: Raw<T>): Raw<T> => ({
    ...raw,
    own: {} as Raw<T>['own'],
  });
  const toWider = <T extends Attributes = Attributes & { age: number }>(row: T) => ({
    id: row.id,
    name: row.name,
  });
  expect(faultsOf(() => expect(toProfile).toMapEveryField())).toEqual([
    'own: never set',
    'own: dropped',
  ]);
  expect(faultsOf(() => expect(toWider).toMapEveryField())).toEqual(['age: dropped']);
  expect(toWider<Attributes>).toMapEveryField();
  expect(<T extends Attributes>(raw: Raw<T>) => raw).toMapEveryField();

  const helper = <T>(mapper: (row: { data: T }) => object) => expect(mapper).toMapEveryField();
  expect(failureOf(() => helper((row) => row))).toContain('depends on the type parameter T');
});
