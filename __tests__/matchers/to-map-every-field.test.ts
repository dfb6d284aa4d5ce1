import events from '@octokit/webhooks-examples';
import type { PushEvent } from '@octokit/webhooks-types';
import Decimal from 'decimal.js';
import { filled, mappingOf, schemaOf, softly } from 'jest-dto-matchers';
import moment from 'moment';
import { z } from 'zod';
import { projectWith, runJest } from '../support/children';
import { errorOf, failureOf, rejectionOf } from '../support/failure';
import { counted, faultsIn, faultsOf } from '../support/mappers';

type Row = { id: number; name: string; note?: string; lines: { sku: string; cost: number }[] };
const copy = (r: Row) => ({ ...r });
const slim = (r: Row) => ({ id: r.id, name: r.name, lines: r.lines.map(({ sku }) => ({ sku })) });

afterEach(() => jest.useRealTimers());

test('turns round with .not, and works under .resolves and in a scope', async () => {
  expect(slim).not.toMapEveryField();
  expect(failureOf(() => expect(copy).not.toMapEveryField())).toContain(
    'The mapper maps every field',
  );
  await expect(Promise.resolve(copy)).resolves.toMapEveryField();
  expect(
    faultsOf(() => softly(() => expect(copy).toMapEveryField()) ?? expect(slim).toMapEveryField()),
  ).toHaveLength(2);
});

describe('drops and skip', () => {
  test('take paths, wildcards and whole objects', () => {
    expect(slim).toMapEveryField({ drops: ['note', 'lines[*].cost'] });
    expect(slim).toMapEveryField({ drops: ['**.cost', '**.unrelated'], skip: ['note'] });
    const bare = (r: Row) => ({ id: r.id });
    expect(faultsOf(() => expect(bare).toMapEveryField())).toEqual([
      'name: dropped',
      'note: dropped',
      'lines: dropped',
    ]);
    expect(bare).toMapEveryField({ drops: ['name', 'note', 'lines'] });
  });

  test('a skipped field is never changed', () => {
    const names = new Set();
    expect((r: Row) => (names.add(r.name), r)).toMapEveryField({ skip: ['name'] });
    expect([...names]).toEqual(['name']);
  });

  test('a field in drops must not get through in any context', () => {
    type User = { role: 'user' | 'admin'; hash: string };
    const mapper = (r: User) => ({ role: r.role, debug: r.role === 'admin' ? r.hash : 'none' });
    expect(faultsOf(() => expect(mapper).toMapEveryField({ drops: ['hash'] }))).toEqual([
      'hash: not dropped',
    ]);
  });

  test('a twin in drops is not crossed', () => {
    expect((r: { id: number; public_id: string }) => ({ id: r.public_id })).toMapEveryField({
      drops: ['id'],
    });
  });
});

test('except, allow, isDefault and schema apply to the result', () => {
  const mapper = (r: { id: number; n: number }) => ({
    id: r.id,
    n: r.n || null,
    views: 0,
    state: 'n/a',
    extra: { a: '' },
  });
  const isDefault = (value) => value === 'n/a' || undefined;
  expect(faultsOf(() => expect(mapper).toMapEveryField({ isDefault }))).toEqual([
    'n: loses',
    'views: never set',
    'state: never set',
    'extra.a: never set',
  ]);
  expect(mapper).toMapEveryField({ except: ['extra'], allow: { views: ['zero'], n: ['null'] } });

  const schema = z.object({ id: z.number(), at: z.date().optional() });
  const loose = (r: { id: number }): unknown => ({ id: r.id, copy: r.id });
  expect(faultsOf(() => expect(loose).toMapEveryField({ schema }))).toEqual([
    'copy: undeclared',
    'at: never set',
  ]);
});

describe('from', () => {
  class Entity {
    lines = [{ sku: 'A', owner: this }];
    constructor(
      public first = 'Ada',
      private last = 'Lovelace',
      public price = new Decimal(5),
      public at = moment('2020-05-05'),
    ) {}
    get name() {
      return `${this.first} ${this.last}`;
    }
    total() {
      return this.price.times(2).toNumber();
    }
  }
  const toDto = (e: Entity) => ({
    name: e.name,
    total: e.total(),
    year: e.at.add(1, 'year').year(),
    skus: e.lines.map((line) => line.sku),
  });

  test('may be an instance, with methods, cycles and single values, and is not changed', () => {
    const from = new Entity();
    expect(toDto).toMapEveryField({ from });
    expect(mappingOf(toDto, { from })).toEqual({
      name: ['first', 'last'],
      total: ['price'],
      year: ['at'],
      'skus[*]': ['lines[*].sku'],
    });
    expect(from).toStrictEqual(new Entity());
    expect(
      faultsOf(() => expect((e: Entity) => ({ ...toDto(e), total: 1 })).toMapEveryField({ from })),
    ).toEqual(['price: dropped']);
  });

  test('may be frozen, though the mapper changes its argument', () => {
    const from = Object.freeze({
      id: 1,
      name: 'a',
      lines: Object.freeze([Object.freeze({ sku: 'A', cost: 1 })]),
    }) as Row;
    expect((r: Row) => {
      r.lines.reverse()[0].cost++;
      return Object.assign(r, { id: r.id + 1 });
    }).toMapEveryField({ from });
    expect(from.lines).toEqual([{ sku: 'A', cost: 1 }]);
  });

  test('has what it lacks filled from the type', () => {
    const from = { id: 0, name: 'a', lines: [] };
    expect(copy).toMapEveryField({ from });
    expect(faultsOf(() => expect(slim).toMapEveryField({ from }))).toEqual([
      'note: dropped',
      'lines[*].cost: dropped',
    ]);
    expect(
      faultsOf(() => expect((r: Row) => ({ ...r, id: r.id || null })).toMapEveryField({ from })),
    ).toEqual(['id: loses']);
  });

  test('may share an object between two fields', () => {
    const address = { city: 'Oslo' };
    const mapper = (r: { home: typeof address; work: typeof address }) => ({ city: r.home.city });
    expect(
      faultsOf(() => expect(mapper).toMapEveryField({ from: { home: address, work: address } })),
    ).toEqual(['work: dropped']);
  });

  test('is the way to give a value that cannot be made', () => {
    type Priced = { price: Decimal; count: string };
    const mapper = (r: Priced) => ({ price: r.price.toNumber(), count: Number(r.count) });
    expect(failureOf(() => expect(mapper).toMapEveryField())).toContain('Decimal, as at price');
    expect(mapper).toMapEveryField({ from: filled(schemaOf<Priced>(), { price: new Decimal(5) }) });
    expect((r: Priced) => ({ count: r.count })).toMapEveryField({ skip: ['price'] });
  });

  test('may be a real payload', () => {
    const from = events
      .find(({ name }) => name === 'push')
      .examples.find(({ commits }) => commits.length > 0);
    const mapper = counted((push: PushEvent): PushEvent => ({ ...push, compare: push.ref }));
    const message = failureOf(() => expect(mapper).toMapEveryField({ from }));
    expect(faultsIn(message).filter((fault) => !fault.endsWith('undeclared'))).toEqual([
      'compare: crossed',
      'compare: dropped',
    ]);
  });
});

describe('the calls', () => {
  test('are no more for a long list than for a short one', () => {
    const calls = [2, 200].map((length) => {
      const mapper = counted(slim);
      const lines = Array.from({ length }, (_, index) => ({ sku: `s${index}`, cost: index + 1 }));
      expect(mapper).not.toMapEveryField({ from: { id: 1, name: 'a', lines } });
      return mapper.calls;
    });
    expect(calls[1]).toBe(calls[0]);
  });

  test.each([
    ['all is mapped', (r) => r, () => ({})],
    ['all is dropped', () => ({ id: 1 }), () => ({})],
    [
      'half is in drops',
      (r) => Object.fromEntries(Object.entries(r).slice(0, Object.keys(r).length / 2)),
      (keys) => ({ drops: keys.slice(keys.length / 2) }),
    ],
    ['something is never set', (r) => ({ ...r, gone: null }), () => ({})],
    [
      'all is crossed',
      (r) =>
        Object.fromEntries(
          Object.keys(r).map((key, n, keys) => [key, r[keys[(n + 4) % keys.length]]]),
        ),
      () => ({}),
    ],
  ])('are at most ten a field, and two a mix, where %s', (name, map, optionsFor) => {
    const types = [
      z.string().nullish(),
      z.number().nullish(),
      z.boolean().optional(),
      z.enum(['a', 'b', 'c']),
    ];
    // The rounds, and as many again for the plan.
    const mostMixes = 2 * 324;
    for (const size of [8, 100]) {
      const keys = Array.from({ length: size }, (_, n) => `f${n}`);
      const from = filled(z.object(Object.fromEntries(keys.map((key, n) => [key, types[n % 4]]))));
      const mapper = counted(map);
      mappingOf(mapper, { from, ...optionsFor(keys) });
      expect(mapper.calls).toBeLessThanOrEqual(
        10 * size + (name === 'all is mapped' ? 0 : 2 * mostMixes),
      );
    }
  });
});

test('a type that is too large to fill is refused, and not cut short', () => {
  type Two<T> = { a?: T; b?: T; c?: T; d?: T; id: boolean };
  type Cube<T> = Two<Two<Two<T>>>;
  type Huge = Cube<Cube<Cube<boolean>>>;
  type Looped = { parent?: Looped; huge: Huge };
  const cause = /too large to fill, so that [\w.]+ and more would go unchecked/;
  expect(failureOf(() => expect((r: Huge) => r).not.toMapEveryField())).toMatch(cause);
  expect(
    failureOf(() =>
      expect((r: Looped) => r).not.toMapEveryField({ from: filled(schemaOf<Looped>()) }),
    ),
  ).toMatch(cause);
});

test('works on the method of a class, once it is bound', () => {
  class Mapper {
    prefix = '#';
    toDto(row: { id: number }) {
      return { id: this.prefix + row.id };
    }
  }
  const mapper = new Mapper();
  expect((row: { id: number }) => mapper.toDto(row)).toMapEveryField();
  expect(mapper.toDto.bind(mapper)).toMapEveryField();
  expect(failureOf(() => expect(mapper.toDto).not.toMapEveryField())).toContain('For a method');
});

test('two async mappers can be tried at once', async () => {
  const later = <Value>(value: Value) =>
    new Promise<Value>((resolve) => setTimeout(resolve, 1, value));
  const [message] = await Promise.all([
    rejectionOf(expect((r: Row) => later(slim(r))).toMapEveryField()),
    expect((r: Row) => later(copy(r))).toMapEveryField(),
  ]);
  expect(faultsIn(message)).toEqual(['note: dropped', 'lines[*].cost: dropped']);
});

test('fake timers do no harm, and a mapper that waits for one is told so', async () => {
  jest.useFakeTimers();
  await expect(async (r: Row) => ({ ...r, at: new Date() })).toMapEveryField();
  const waiting = (r: Row) => new Promise<Row>((resolve) => setTimeout(resolve, 1, r));
  expect(await rejectionOf(expect(waiting).not.toMapEveryField())).toContain(
    'Matcher error: the mapper seems to wait for a fake timer',
  );
  expect(await rejectionOf(mappingOf(waiting))).toContain(
    'Matcher error: the mapper seems to wait',
  );
});

test('a mapper that throws on the full source is reported with that source', () => {
  const mapper = (r: { id: number; deleted: boolean; tags: string[] }) => {
    if (r.deleted) throw new RangeError('it is deleted');
    return r;
  };
  expect(failureOf(() => expect(mapper).not.toMapEveryField())).toMatchInlineSnapshot(`
   "expect(received).not.toMapEveryField()

   Matcher error: the mapper throws on the full source

   Threw RangeError: it is deleted

   Source:
     id: 101
     deleted: true
     tags[*]: "tags[0]"

   Give a source that it takes, as in { from: filled(schemaOf<Source>(), overrides) }. For a method, or to choose the other arguments, wrap it in an arrow."
  `);
  expect(failureOf(() => mappingOf(mapper))).toContain('the mapper throws on the full source');
});

describe('misuse', () => {
  class Secretive {
    #id = 1;
    get id() {
      return this.#id;
    }
  }
  function overloaded(source: string): string;
  function overloaded(source: number): number;
  function overloaded(source) {
    return source;
  }

  test.each([
    [() => expect({}).not.toMapEveryField(), 'received value must be a mapper'],
    [
      () => expect(Secretive).not.toMapEveryField(),
      'received value is a class. Wrap it in an arrow',
    ],
    [() => expect(copy).toEqual(expect.toMapEveryField()), 'cannot be an asymmetric matcher'],
    [() => expect((r: unknown) => r).not.toMapEveryField(), "the mapper's parameter is unknown"],
    [() => expect((r: Row): unknown => r).not.toMapEveryField(), "the mapper's result is unknown"],
    [() => expect((r: Row) => void r).not.toMapEveryField(), "the mapper's result is undefined"],
    [<T>() => expect((r: { a: T }) => r).not.toMapEveryField(), 'depends on the type parameter T'],
    [
      () => expect((r: { a: Gone }) => r).not.toMapEveryField(),
      "the mapper's parameter at a does not resolve",
    ],
    [() => expect(overloaded).not.toMapEveryField(), 'the mapper has several signatures'],
    [() => expect(() => ({ id: 1 })).not.toMapEveryField(), 'the mapper takes no argument'],
    [
      () => expect((r: Row, by: string) => ({ ...r, by })).not.toRoundTrip(),
      'the mapper takes more than one argument',
    ],
    [
      () => expect((r: { kind: 'a' }) => r).not.toMapEveryField(),
      'has a source with no field that can be changed',
    ],
    [
      () => expect(copy).not.toMapEveryField({ drops: ['noet'] }),
      'drops "noet" matches no field of the source (did you mean "note"?)',
    ],
    [() => expect(copy).not.toMapEveryField({ depth: 1 }), 'unknown option "depth"'],
    [
      () => expect((s: Secretive) => ({ id: s.id })).not.toMapEveryField({ from: new Secretive() }),
      'option from cannot be copied',
    ],
  ])('call %# says why, on its own line', (call, cause) => {
    expect(failureOf(call)).toContain(cause);
    expect(errorOf(call).stack.match(/^ +at .*/m)[0]).toContain('to-map-every-field.test.ts');
  });
});

test('in JavaScript it needs from, and filled brings the optional fields along', () => {
  const failures = runJest(projectWith('mapper.test.js'));
  expect(failures['without from']).toEqual([expect.stringContaining('option from is required')]);
  expect(failures.sound).toEqual([]);
  expect(failures['a payload'].map(faultsIn)).toEqual([['note: dropped']]);
  expect(failures.filled.map(faultsIn)).toEqual([['last: breaks without']]);
});

test('mappingOf shows what each path of the result follows', async () => {
  type Trip = {
    first_name: string;
    last_name: string;
    legs: { km: number; done: boolean }[];
    by: { kind: 'car'; plate: string } | { kind: 'bus' };
    home?: { city: string };
  };
  const mapper = (r: Trip) => ({
    name: `${r.first_name} ${r.last_name}`,
    legs: r.legs.filter((leg) => leg.done).map(({ km }) => ({ km })),
    vehicle: r.by.kind,
    city: r.home?.city,
    version: 2,
  });
  const wires = {
    name: ['first_name', 'last_name'],
    legs: ['legs[*].done'],
    'legs[*].km': ['legs[*].km'],
    vehicle: ['by.kind'],
    city: ['home.city'],
    version: [],
  };
  expect(mappingOf(mapper)).toEqual(wires);
  expect(await mappingOf(async (r: Trip) => mapper(r))).toEqual(wires);
});
