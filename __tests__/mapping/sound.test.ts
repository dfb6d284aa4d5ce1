// Mappers that must not set off a false alarm.
import { createHash, randomUUID } from 'node:crypto';
import dayjs from 'dayjs';
import { DateTime } from 'luxon';
import { faultsOf } from '../support/mappers';

test('conversions that hide most changes', () => {
  type Row = {
    cents: number;
    bytes: number;
    name: string;
    at: Date;
    born: string;
    age: number;
    debt: number;
    tags: string[];
  };
  expect((r: Row) => ({
    euros: Math.round(r.cents / 100),
    megabytes: Math.round(r.bytes / 1e6),
    initial: r.name[0],
    day: r.at.toISOString().slice(0, 10),
    year: new Date(r.born).getFullYear(),
    isAdult: r.age >= 18,
    isOwed: r.debt < 0,
    hasMany: r.tags.length > 3,
  })).toMapEveryField();
});

test('flags that are off for the full source', () => {
  type Row = {
    blocked: boolean;
    deletedAt: Date | null;
    expires_at: string;
    state: 'new' | 'open' | 'done';
    role: string;
    code: number;
    bio: string;
  };
  expect((r: Row) => ({
    allowed: !r.blocked,
    isLive: r.deletedAt === null,
    isValid: new Date(r.expires_at) > new Date('2060-01-01'),
    isDone: r.state === 'done',
    isAdmin: r.role === 'admin',
    isGone: r.code === 410,
    isBare: r.bio === '',
  })).toMapEveryField();
});

test('text in a format that its type does not give', () => {
  type Row = {
    price: string;
    count: string;
    big: string;
    when: string;
    link: string;
    meta: string;
    ts: string;
    day: string;
    iso: string;
    full_name: string;
    email: string;
  };
  expect((r: Row) => ({
    total: Number(r.price) * parseInt(r.count),
    big: BigInt(r.big),
    when: new Date(r.when).toISOString(),
    host: new URL(r.link).host,
    meta: JSON.parse(r.meta),
    at: new Date(Number(r.ts) * 1000),
    day: dayjs(r.day).format('D MMM YYYY'),
    iso: DateTime.fromISO(r.iso).toJSDate() as Date,
    last: r.full_name.split(' ')[1],
    domain: r.email.split('@')[1],
  })).toMapEveryField();
});

test('numbers in a unit that their type does not give', () => {
  type Row = { created: number; updated: number; stars: number };
  expect((r: Row) => ({
    created: new Date(r.created * 1000),
    updated: new Date(r.updated).toISOString(),
    stars: Array.from({ length: r.stars }, () => '*').join(''),
  })).toMapEveryField();
});

test('but a value that is given is taken as it is', () => {
  const mapper = (r: { created: number; price: string }) => ({
    at: new Date(r.created),
    price: Number(r.price),
  });
  const from = { created: 1_700_000_000, price: 'free' };
  expect(faultsOf(() => expect(mapper).toMapEveryField({ from }))).toEqual([
    'at: never set',
    'price: never set',
  ]);
});

test('fields that count only when another has some value', () => {
  type Row = {
    nickname?: string;
    display: string | null;
    name: string;
    alias: string;
    login: string;
    state: 'open' | 'cancelled';
    reason: string;
    a: boolean;
    b: boolean;
    c: boolean;
    owner_id: number;
    viewer_id: number;
    hidden: boolean;
    note: string;
  };
  expect((r: Row) => ({
    name: r.nickname ?? r.display ?? r.name,
    login: r.alias || r.login,
    reason: r.state === 'cancelled' ? r.reason : undefined,
    any: r.a || r.b || r.c,
    owner: r.owner_id,
    isOwn: r.owner_id === r.viewer_id,
    note: r.hidden ? null : r.note,
  })).toMapEveryField();
});

test('a fallback to a twin that is used elsewhere too', () => {
  expect((r: { nickname?: string; name: string }) => ({
    name: r.nickname ?? r.name,
    legal: r.name,
  })).toMapEveryField();
});

test('a late member of a long enum', () => {
  type Letter = 'a' | 'b' | 'c' | 'd' | 'e' | 'f' | 'g' | 'h' | 'i' | 'j' | 'k' | 'l' | 'm' | 'n';
  const isLast = (letter: Letter) => letter === 'n';
  expect((r: { letter: Letter; why: string }) => ({
    letter: r.letter,
    why: isLast(r.letter) ? r.why : 'none',
  })).toMapEveryField();
  expect((r: { letter: Letter }) => ({ isLast: isLast(r.letter) })).toMapEveryField();
});

describe('a union inside a union', () => {
  type Bank = { kind: 'bank'; account: { iban: string } | { routing: string; number: string } };
  type Row = { payments: ({ kind: 'card'; last4: string } | Bank)[]; id: string | number };
  const label = (
    p: Row['payments'][number],
    routed: (account: { routing: string; number: string }) => string,
  ) => (p.kind === 'card' ? p.last4 : 'iban' in p.account ? p.account.iban : routed(p.account));

  test('passes if each branch is mapped', () => {
    expect((r: Row) => ({
      id: `#${r.id}`,
      labels: r.payments.map((p) => label(p, (a) => a.routing + a.number)),
    })).toMapEveryField();
  });

  test('fails for a field of the innermost', () => {
    const mapper = (r: Row) => ({
      id: `#${r.id}`,
      labels: r.payments.map((p) => label(p, (a) => a.routing)),
    });
    expect(faultsOf(() => expect(mapper).toMapEveryField())).toEqual([
      'payments[*].account.number: dropped',
    ]);
  });
});

test('lists that are sorted, filtered, summed and keyed', () => {
  type Row = {
    lines: { id: string; position: number; active: boolean; price: number }[];
    point: [number, number];
  };
  expect((r: Row) => ({
    ids: r.lines
      .filter((line) => line.active)
      .sort((a, b) => a.position - b.position)
      .map((line) => line.id),
    total: r.lines.reduce((sum, line) => sum + line.price, 0),
    byId: Object.fromEntries(r.lines.map((line) => [line.id, line.price])),
    lat: r.point[0],
    lng: r.point[1],
  })).toMapEveryField();
});

test('nesting beside a field of the same name', () => {
  type Row = { name: string; author_name: string; editor: string };
  expect((r: Row) => ({
    name: r.name,
    author: { name: r.author_name },
    by: { name: r.editor },
  })).toMapEveryField();
  expect((r: Row) => ({
    title: r.name + r.editor,
    author: { name: r.author_name },
  })).toMapEveryField();
});

test('but two objects that are swapped are crossed', () => {
  type Row = { billing: { city: string; zip: string }; shipping: { city: string; zip: string } };
  const mapper = (r: Row) => ({ billing: r.shipping, shipping: r.billing });
  expect(faultsOf(() => expect(mapper).toMapEveryField())).toEqual([
    'billing: crossed',
    'shipping: crossed',
  ]);
});

test('a field that is only checked, and one that can hold only one value', () => {
  expect(
    (r: {
      kind: 'user';
      id: number;
      verified: boolean;
    }): { id: number; error: null; ok: false } => {
      if (!r.verified) throw new Error('not verified');
      return { id: r.id, error: null, ok: false };
    },
  ).toMapEveryField();
});

test('but a constant of the result must be there', () => {
  const mapper = (r: { id: number }): { id: number; kind?: 'user' } => ({ id: r.id });
  expect(faultsOf(() => expect(mapper).toMapEveryField())).toEqual(['kind: never set']);
});

test('the time, with a field added to it', () => {
  const wait = () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
  expect(
    (r: { ttl: number }) => (wait(), { expires: new Date(Date.now() + r.ttl * 1000) }),
  ).toMapEveryField();
  const stamped = (r: { id: number; seen: Date }) => (wait(), { id: r.id, seen: new Date() });
  expect(faultsOf(() => expect(stamped).toMapEveryField())).toEqual(['seen: dropped']);
});

test('a counter is no evidence either', () => {
  let next = 1;
  expect(
    faultsOf(() =>
      expect((r: { id: number; a: string }) => ({ id: next++, a: r.a })).toMapEveryField(),
    ),
  ).toEqual(['id: dropped']);
});

test('a recursive type, and a JSON column', () => {
  type Json = string | number | boolean | null | Json[] | { [key: string]: Json };
  type Row = { name: string; parent?: Row; children: Row[]; data: Json };
  type Dto = { label: string; up?: Dto; below: Dto[]; data: Json };
  const map = (r: Row): Dto => ({
    label: r.name,
    up: r.parent && map(r.parent),
    below: r.children.map(map),
    data: r.data,
  });
  expect(map).toMapEveryField();
});

test('a result with private members and getters, bytes and a set', () => {
  class Dto {
    constructor(
      private readonly bytes: Buffer,
      readonly tags: string[],
    ) {}
    get digest() {
      return createHash('sha1').update(this.bytes).digest('hex');
    }
  }
  expect(
    (r: { bytes: Buffer; tags: Set<string> }) => new Dto(r.bytes, [...r.tags]),
  ).toMapEveryField();
});

test('a flag or a count that gates another field loses nothing', () => {
  type Row = { admin: boolean; done: number; total: number; show: boolean; online: boolean };
  expect((r: Row) => ({
    badge: r.admin ? 'admin' : undefined,
    share: r.total ? r.done / r.total : null,
    online: r.show ? r.online : undefined,
  })).toMapEveryField();
});

test('a fresh id where there is none, beside a field that is dropped', () => {
  type Row = { id: string; note: string };
  const mapper = (r: Row) => ({ id: r.id || randomUUID() });
  expect(faultsOf(() => expect(mapper).toMapEveryField())).toEqual(['note: dropped']);
  const perKind = (r: Row & { kind: 'new' | 'old' }) => ({
    kind: r.kind,
    id: r.kind === 'new' ? randomUUID() : r.id,
  });
  expect(faultsOf(() => expect(perKind).toMapEveryField())).toEqual(['note: dropped']);
});

test('but a random flag is no evidence in any context or branch', () => {
  type Row = { by: { a: 1 | 2; note: string } | { b: 1 | 2; note: string } };
  const mapper = ({ by }: Row) => ({ n: 'a' in by ? by.a : by.b, isLucky: Math.random() < 0.5 });
  let turn = 0;
  const random = jest.spyOn(Math, 'random').mockImplementation(() => (turn++ % 4 < 3 ? 0 : 0.9));
  const faults = faultsOf(() => expect(mapper).toMapEveryField());
  random.mockRestore();
  expect(faults).toEqual(['by.note: dropped']);
});

test('an id beside an _id', () => {
  const mapper = (d: { _id: string; id: string }) => ({ id: d.id });
  expect(faultsOf(() => expect(mapper).toMapEveryField())).toEqual(['_id: dropped']);
});

test('an optional constant that is its own default', () => {
  type Part = { kind?: 'text'; final?: true; on: boolean };
  expect((p: Part) => ({
    type: p.kind ?? 'text',
    final: p.final ?? true,
    on: p.on,
  })).toMapEveryField();
  expect(faultsOf(() => expect((p: Part) => ({ on: p.on })).toMapEveryField())).toEqual([
    'kind: dropped',
    'final: dropped',
  ]);
});

test("protobuf's Timestamp", () => {
  type Row = { at: { seconds: bigint; nanos: number } };
  expect(
    (t: { seconds: number; nanos: number }) => new Date(t.seconds * 1000 + t.nanos / 1e6),
  ).toMapEveryField();
  expect((r: Row) => ({ at: r.at })).toMapEveryField();
  const coarse = ({ at }: Row) => ({ at: new Date(Number(at.seconds) * 1000) });
  expect(faultsOf(() => expect(coarse).toMapEveryField())).toEqual(['at.nanos: dropped']);
});

test('a flag that is true for one pair of members of two enums', () => {
  type Row = {
    plan: 'free' | 'team' | 'pro';
    on: boolean;
    state: 'new' | 'open' | 'late';
    why: string;
  };
  const isAtRisk = (r: Pick<Row, 'plan' | 'state'>) => r.plan === 'pro' && r.state === 'late';
  expect((r: Pick<Row, 'plan' | 'state'>) => ({ isAtRisk: isAtRisk(r) })).toMapEveryField();
  expect((r: Pick<Row, 'plan' | 'state'>) => ({ isSafe: !isAtRisk(r) })).toMapEveryField();
  expect(({ why, ...r }: Row) => ({ ...r, why: isAtRisk(r) ? why : undefined })).toMapEveryField();
});

test('an empty interface', () => {
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type -- as protobuf's generators write it
  interface Empty {}
  type Row = { id: number; ack: Empty; marker?: Empty };
  expect((r: Row): Row => ({ id: r.id, ack: {}, marker: r.marker && {} })).toMapEveryField();
  expect((r: Empty) => JSON.parse(r && '{}')).toMapEveryField();
  type Texts<T> = T extends object ? { [K in keyof T]: string } : T;
  expect((r: { id: number; ack: Texts<Empty> }) => ({ id: r.id, ack: 1 })).toMapEveryField();
  expect(faultsOf(() => expect((r: Row) => ({ id: r.id })).toMapEveryField())).toEqual([
    'marker: dropped',
  ]);
  expect(
    faultsOf(() => expect((r: { id: number; meta: object }) => ({ id: r.id })).toMapEveryField()),
  ).toEqual(['meta: dropped']);
});

test('a rest object that is gathered from an index signature', () => {
  type Row = { id: string; [key: string]: unknown };
  expect(({ id, ...rest }: Row) => ({ id, extra: rest })).toMapEveryField();
  expect(faultsOf(() => expect(({ id }: Row) => ({ id, extra: {} })).toMapEveryField())).toEqual([
    'extra: never set',
  ]);
});

describe('a getter and the field behind it are one', () => {
  class Person {
    constructor(
      public _name: string,
      public props: { city?: string },
    ) {}
    get name() {
      return this._name;
    }
    get city() {
      return this.props.city;
    }
  }

  test('in a source', () => {
    expect((p: Person) => ({ name: p.name, city: p.city })).toMapEveryField();
    expect((p: Person) => ({ name: p._name, city: p.props.city })).toMapEveryField();
    expect(faultsOf(() => expect((p: Person) => ({ city: p.city })).toMapEveryField())).toEqual([
      'name: dropped',
    ]);
  });

  test('in a result', () => {
    type Row = { name: string; city?: string };
    expect((r: Row): Row => new Person(r.name, { city: r.city })).toMapEveryField();
    expect(
      (r: Row): { _name: string; props: object } => new Person(r.name, { city: r.city }),
    ).toMapEveryField();
    const blank = (r: Pick<Row, 'city'>) => new Person('', { city: r.city });
    expect(faultsOf(() => expect(blank).toMapEveryField())).toEqual(['name: never set']);
    const leaking = (r: Row & { pin: number }): Row => new Person(r.name, { ...r });
    expect(faultsOf(() => expect(leaking).toMapEveryField())).toEqual(['props: undeclared']);
  });
});
