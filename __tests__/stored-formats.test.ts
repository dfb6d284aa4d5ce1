// Users keep these texts in their snapshots. If one has to change, a release would break them.
import { randomUUID } from 'node:crypto';
import { filled, findDefaults, gapsOf, mappersIn, mappingOf, schemaOf } from 'jest-dto-matchers';
import * as mixed from './holders/mixed-module';

test('asymmetric matchers as property matchers', () => {
  const dto = {
    id: randomUUID(),
    note: '',
    audit: { at: new Date() },
    user: { id: Math.random() + 1 },
    rows: [1],
    pair: [1],
    count: 1,
  };
  expect(dto).toMatchSnapshot({
    id: expect.not.toBeDefault(),
    note: expect.toBeDefault(),
    audit: expect.toHaveNoDefaults({ except: ['by'] }),
    user: expect.toHavePropertiesSet(['id']),
    rows: expect.toAllSatisfy(Number.isInteger),
    pair: expect.toSatisfyRespectively([Number.isInteger]),
    count: expect.toSatisfy((n) => n > 0),
  });
});

test('the matchers for responses as property matchers', () => {
  expect({ user: { id: 1 }, body: { id: 1 }, rows: [1] }).toMatchSnapshot({
    user: expect.toHavePropertiesUnset(['pin']),
    body: expect.toHaveShape({ properties: { id: { type: 'number' } } }),
    rows: expect.toAnySatisfy(Number.isInteger),
  });
});

test('the output of findDefaults', () => {
  const dto = {
    values: [
      undefined,
      null,
      false,
      NaN,
      0n,
      ' ',
      '0'.repeat(32),
      new Date(0),
      new Date(NaN),
      new Set(),
      'n/a',
    ],
    'x.y': new Map([
      [{}, 0],
      [1, 0],
      ['é', 0],
      ['a b', 0],
    ]),
    get total() {
      throw new Error('no lines');
    },
  };
  const options = {
    schema: { required: ['id'] },
    isDefault: (value) => value === 'n/a' || undefined,
  };
  expect(findDefaults(dto, options)).toMatchSnapshot();
});

test('the output of filled', () => {
  interface Row {
    id: number;
    name: string;
    created_at: string;
    birthDate: string;
    email: string;
    url: string;
    uuid: string;
    at: Date;
    big: bigint;
    on: boolean;
    state: 'open' | 'closed';
    payment: { iban: string } | { last4: string } | null;
    pair: [number, string];
    tags: Set<string>;
    fees: Record<string, number>;
    byId: Map<number, `v${number}`>;
    tree: Tree;
  }
  type Tree = { id: number; next?: Tree };
  const formats = 'date-time date time duration uri email uuid hostname ipv4 ipv6 byte int64'.split(
    ' ',
  );
  const constrained = [
    ...formats.map((format) => ({ format })),
    ...[{ maxLength: 2 }, { minLength: 12 }, { maximum: 5 }, { multipleOf: 25 }],
    { exclusiveMinimum: 0, exclusiveMaximum: 1 },
  ];
  expect([filled(schemaOf<Row>()), filled({ prefixItems: constrained })]).toMatchSnapshot();
});

test('the output of mappingOf', () => {
  interface Row {
    last_name: string;
    first_name: string;
    'x.y': number;
    legs: { km: number; done: boolean }[];
    point: [number, number];
    fees: Map<string, number>;
    by: { kind: 'car'; plate: string } | { kind: 'bus' };
    home?: { city: string };
  }
  const mapper = (
    r: Row,
  ): Record<
    'name' | 'legs' | 'point' | 'kind' | 'plate' | 'a b' | 'hasHome' | 'version',
    unknown
  > & { fees: Record<string, number>; note?: string } => ({
    name: `${r.first_name} ${r.last_name}`,
    legs: r.legs.filter(({ done }) => done).map(({ km }) => ({ km })),
    point: { lat: r.point[0], lng: r.point[1] },
    fees: Object.fromEntries(r.fees),
    kind: r.by.kind,
    plate: r.by.kind === 'car' ? r.by.plate : null,
    'a b': r['x.y'],
    hasHome: r.home !== undefined,
    version: 2,
  });
  expect(mappingOf(mapper)).toMatchSnapshot();
});

test('the output of gapsOf', () => {
  interface Row {
    id: number;
    zone: string;
    Zip: string;
    'x.y': number;
    pin: string;
    sent: Date;
    paid: Date;
    note?: string;
    limit: number;
    count: number;
    owner: { name: string; email: string };
    legs: { km: number; done: boolean }[];
    tags: string[];
  }
  interface Dto {
    id: string;
    sent: Date;
    paid: Date;
    note: string;
    limit: number;
    count: number | null;
    legs: { km: number; label?: string }[];
    first: string;
    photo?: string;
  }
  const mapper = (r: Row): Dto => ({
    id: `${r.id}-${r.pin}`,
    sent: r.paid,
    paid: r.sent,
    note: r.note!,
    limit: r.limit || 10,
    count: r.count || null,
    legs: r.legs.slice(1).map(({ km }) => ({ km })),
    first: r.tags.sort()[0].trim(),
    ...{ extra: 1 },
  });
  expect(gapsOf(mapper, { drops: ['pin'], thorough: true })).toMatchSnapshot();
  expect(gapsOf((r: { note?: string }) => `${r.note}`)).toMatchSnapshot();
  expect(gapsOf((_: string) => null)).toMatchSnapshot();
});

test('the names of the rows of mappersIn', () => {
  const names = (rows) => rows.map(([name]) => name);
  expect(names(mappersIn(mixed))).toMatchSnapshot();
  expect(names(mappersIn(mixed.AuthorMap))).toMatchSnapshot();
  expect(names(mappersIn(mixed.AuthorDto))).toMatchSnapshot();
  expect(
    names(mappersIn({ Dto: mixed.AuthorDto, in: { Dto: mixed.AuthorDto } })),
  ).toMatchSnapshot();
});
