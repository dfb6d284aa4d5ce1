// Each branch, member and element is judged in full. Every fault stands beside a sound mapper of its kind.
import { randomUUID } from 'node:crypto';
import { gapsOf } from 'jest-dto-matchers';
import { failureOf } from '../support/failure';
import { optionsIn } from '../support/mappers';

const thorough = true;
const refuse = (why: string): never => {
  throw new Error(why);
};

describe('a branch of a union', () => {
  type Card = { type: 'card'; last4: string };
  type Row = { pay: { type: 'cash' } | Card | { type: 'bank'; iban: string } };

  test('needs its case', () => {
    const textOf = ({ pay }: Row) =>
      pay.type === 'card' ? pay.last4 : pay.type === 'bank' ? pay.iban : refuse('no case');
    const from = { pay: { type: 'card', last4: '1234' } } as const;
    expect(gapsOf((r: Row) => ({ text: textOf(r) }), { thorough, from })).toEqual({
      'breaks on': ['pay'],
    });
    expect((r: Row) => ({ text: r.pay.type === 'cash' ? 'Cash' : textOf(r) })).toMapEveryField({
      thorough,
    });
  });

  test('must not be cast away', () => {
    type Stamp = { at: Date | string };
    expect(gapsOf((r: Stamp) => ({ at: (r.at as Date).toISOString() }), { thorough })).toEqual({
      'breaks on': ['at'],
    });
    expect((r: Stamp) => ({ at: new Date(r.at).toISOString() })).toMapEveryField({ thorough });
  });

  test('must not give lost-value text', () => {
    type Paid = { pay: Card | { type: 'cash' } };
    expect(gapsOf((r: Paid) => ({ text: `Card ${(r.pay as Card).last4}` }), { thorough })).toEqual({
      'breaks on': ['pay'],
    });
    expect((r: Paid) => ({
      text: r.pay.type === 'card' ? `Card ${r.pay.last4}` : 'Cash',
    })).toMapEveryField({ thorough });
  });

  test('is judged inside another branch, and inside a list', () => {
    type Nested = { all: ({ by: 'none' } | { by: 'one'; at: Date | number })[] };
    const mapper = (r: Nested) =>
      r.all.map((e) => (e.by === 'one' ? (e.at as Date).toJSON() : 'never'));
    expect(gapsOf(mapper, { thorough })).toEqual({ 'breaks on': ['all[*].at'] });
  });

  test('may be refused where the union has no tag', () => {
    expect((r: { id: string | number }) => ({
      id: typeof r.id === 'string' ? r.id : refuse('ids are text'),
    })).toMapEveryField({ thorough });
  });
});

describe('a table that lacks a member', () => {
  type Row = { kind: 'a' | 'b' | 'c'; n: number };
  const SOME = { a: 2, b: 3 };
  const ALL = { a: 2, b: 3, c: 4 };

  test('breaks a product', () => {
    expect(gapsOf((r: Row) => ({ fee: r.n * SOME[r.kind] }), { thorough })).toEqual({
      'breaks on': ['kind'],
    });
    expect((r: Row) => ({ fee: r.n * ALL[r.kind] })).toMapEveryField({ thorough });
  });

  test('breaks a text', () => {
    expect(gapsOf((r: Row) => ({ n: r.n, text: `Kind: ${SOME[r.kind]}` }), { thorough })).toEqual({
      'breaks on': ['kind'],
    });
    expect((r: Row) => ({ n: r.n, text: `Kind: ${ALL[r.kind]}` })).toMapEveryField({ thorough });
  });
});

describe('the elements of a list differ', () => {
  test('in their members', () => {
    type Row = { roles: ('admin' | 'user')[] };
    expect(gapsOf((r: Row) => ({ roles: r.roles.sort() }), { thorough })).toEqual({
      'changes its source': ['roles[*]'],
    });
    expect((r: Row) => ({ roles: r.roles.toSorted() })).toMapEveryField({ thorough });
  });

  test('in whether they have a list at all', () => {
    type Row = { rows: { tags: string[] | null }[] };
    const from = { rows: [{ tags: ['a', 'b'] }, { tags: null }] };
    const sorting = (r: Row) => r.rows.map(({ tags }) => tags?.sort() ?? null);
    expect(gapsOf(sorting, { thorough, from })).toEqual({
      'changes its source': ['rows[*].tags[*]'],
    });
    expect((r: Row) => r.rows.map(({ tags }) => tags?.toSorted() ?? null)).toMapEveryField({
      thorough,
      from,
    });
  });

  test('in their flags', () => {
    type Row = { items: { done: boolean }[] };
    const first = (r: Row) => ({ items: r.items.map(() => ({ done: r.items[0].done })) });
    expect(failureOf(() => expect(first).toRoundTrip())).toContain('+ items[*].done');
    expect((r: Row) => ({ items: r.items.map(({ done }) => ({ done })) })).toRoundTrip();
  });

  test('in the lengths of their own lists', () => {
    type Row = { groups: { ids: number[] }[] };
    const first = (r: Row) => ({
      groups: r.groups.map((g) => ({ ids: r.groups[0].ids.map((_, at) => g.ids[at]) })),
    });
    expect(failureOf(() => expect(first).toRoundTrip())).toContain('+ groups[*].ids');
    expect((r: Row) => ({ groups: r.groups.map((g) => ({ ids: [...g.ids] })) })).toRoundTrip();
  });
});

describe('a secret leaks', () => {
  test('into a text that is new each time', () => {
    type Row = { id: number; password: string };
    const drops = ['password' as const];
    expect(
      gapsOf((r: Row) => ({ id: r.id, body: JSON.stringify({ ...r, eventId: randomUUID() }) }), {
        drops,
      }),
    ).toEqual({ 'not dropped': ['password'] });
    expect((r: Row) => ({
      id: r.id,
      body: JSON.stringify({ id: r.id, eventId: randomUUID() }),
    })).toMapEveryField({ drops });
  });

  test('from the backing field of its getter', () => {
    class User {
      constructor(public props: { name: string; password: string }) {}
      get name() {
        return this.props.name;
      }
      get password() {
        return this.props.password;
      }
    }
    expect(gapsOf((u: User) => ({ ...u.props }), { drops: ['password'] })).toEqual({
      'not dropped': ['props.password'],
    });
    expect((u: User) => ({ name: u.props.name })).toMapEveryField({ drops: ['password'] });
    expect((u: User) => ({ name: u.name })).toMapEveryField({ drops: ['password'] });
  });
});

test('value objects can be crossed', () => {
  type Vote = { postId: { value: string }; memberId: { value: string } };
  expect(gapsOf((v: Vote) => ({ post_id: v.memberId.value, member_id: v.postId.value }))).toEqual({
    crossed: ['member_id', 'post_id'],
  });
  expect((v: Vote) => ({ post_id: v.postId.value, member_id: v.memberId.value })).toMapEveryField();
});

test('a flag is no copy of a list', () => {
  type Profile = { following: { id: number }[]; followedBy: { id: number }[] };
  expect(gapsOf((p: Profile) => ({ following: p.followedBy.some(({ id }) => id === 1) }))).toEqual({
    dropped: ['following'],
  });
  expect(gapsOf((p: Profile) => ({ following: p.followedBy })).crossed).toEqual(['following']);
});

test('a skipped finding does not hide that of another field at the same path', () => {
  const mapper = (r: { a?: string; b?: string }): { text: string } => ({
    text: (r.a && r.b && r.a + r.b)!,
  });
  expect(gapsOf(mapper, { thorough, skip: { a: ['wrong type'] } })).toEqual({
    'wrong type': ['text'],
  });
  expect(mapper).toMapEveryField({ thorough, skip: { a: ['wrong type'], b: ['wrong type'] } });
});

test('a flag that removes an object loses no false of another field', () => {
  type Row = { show: boolean; online: boolean };
  expect((r: Row) => ({ state: r.show ? { online: r.online } : null })).toMapEveryField();
  expect(gapsOf((r: Row) => ({ state: r.show ? { online: r.online || null } : null }))).toEqual({
    loses: ['state.online'],
  });
});

test('a key that is added to the source can be excused', () => {
  const mapper = (r: { id: number }) => (Object.assign(r, { seen: 1, by: 2 }), { id: r.id });
  expect(optionsIn(failureOf(() => expect(mapper).toMapEveryField({ thorough })))).toBe(
    "{ thorough, skip: { 'seen': ['changes its source'], 'by': ['changes its source'] } }",
  );
  expect(mapper).toMapEveryField({
    thorough,
    skip: { seen: ['changes its source'], by: ['changes its source'] },
  });
});

describe('a crash is any TypeError of the engine or the platform', () => {
  const TRIPS = {
    'a spread': (value) => [...value],
    'Array.from': (value) => Array.from(value),
    'Object.entries': (value) => Object.entries(value),
    'Buffer.from': (value) => Buffer.from(value),
    'new URL': (value) => new URL(value),
    'a header': (value) => new Headers([value]),
    'a bigint in JSON': () => JSON.stringify(1n),
    'an invalid date': (value) => new Date(value).toISOString(),
  };
  const gapsWith = (use) =>
    gapsOf(
      (r: { ids: string[] }) => ({ ids: r.ids.length > 0 ? r.ids : (use(r.ids[0]) as string[]) }),
      { thorough },
    );

  test.each(Object.entries(TRIPS))('such as that of %s', (_, use) => {
    expect(gapsWith(use)).toEqual({ 'breaks on': ['ids'] });
  });

  test.each(['Error', 'RangeError', 'TypeError'])('and not an own %s', (name) => {
    expect(
      gapsWith(() => {
        throw new globalThis[name]('Cannot read properties of undefined');
      }),
    ).toEqual({});
  });
});
