// Bugs from public trackers, each beside its mended twin.
import { randomUUID } from 'node:crypto';
import dayjs from 'dayjs';
import { failureOf, rejectionOf } from '../support/failure';
import { faultsIn, faultsOf } from '../support/mappers';

test('an optional column that is never mapped, at the top and in a nested object', () => {
  type User = { id: number; phone?: string; address: { city: string; floor?: number } };
  const buggy = (r: User): User => ({ id: r.id, address: { city: r.address.city } });
  expect(faultsOf(() => expect(buggy).toMapEveryField())).toEqual([
    'address.floor: never set',
    'address.floor: dropped',
    'phone: never set',
    'phone: dropped',
  ]);
  expect((r: User): User => ({
    ...buggy(r),
    phone: r.phone,
    address: { ...r.address },
  })).toMapEveryField();
});

test('the wrong field', () => {
  type Row = { title: string; note: string };
  expect(
    faultsOf(() => expect((r: Row) => ({ name: r.note, note: r.note })).toMapEveryField()),
  ).toEqual(['title: dropped']);
  expect((r: Row) => ({ name: r.title, note: r.note })).toMapEveryField();
});

test('a flag that is copied from its neighbour', () => {
  type Row = { paid: boolean; sent: boolean };
  expect(
    faultsOf(() => expect((r: Row) => ({ paid: r.paid, sent: r.paid })).toMapEveryField()),
  ).toEqual(['sent: crossed', 'sent: dropped']);
  expect((r: Row) => ({ paid: r.paid, sent: r.sent })).toMapEveryField();
});

test("a clone that resets a number to its constructor's 1", () => {
  class Line {
    quantity = 1;
    constructor(public sku: string) {}
  }
  expect(faultsOf(() => expect((line: Line) => new Line(line.sku)).toMapEveryField())).toEqual([
    'quantity: dropped',
  ]);
  expect((line: Line) =>
    Object.assign(new Line(line.sku), { quantity: line.quantity }),
  ).toMapEveryField();
});

test('an id that is replaced by a fresh one', () => {
  type Row = { id: string; name: string };
  expect(
    faultsOf(() => expect((r: Row) => ({ id: randomUUID(), name: r.name })).toMapEveryField()),
  ).toEqual(['id: dropped']);
  expect((r: Row) => ({
    id: r.id,
    name: r.name,
    trace: randomUUID(),
    at: new Date(),
  })).toMapEveryField();
});

test('a template with an optional surname', () => {
  type Row = { first: string; last?: string };
  expect(
    faultsOf(() => expect((r: Row) => ({ name: `${r.first} ${r.last}` })).toMapEveryField()),
  ).toEqual(['last: breaks without']);
  expect((r: Row) => ({ name: [r.first, r.last].filter(Boolean).join(' ') })).toMapEveryField();
});

test("a date library's format on a nullable date", () => {
  type Row = { due: Date | null };
  const format = (date: Date | null) => dayjs(date).format('YYYY-MM-DD');
  expect(faultsOf(() => expect((r: Row) => ({ due: format(r.due) })).toMapEveryField())).toEqual([
    'due: breaks without',
  ]);
  expect((r: Row) => ({ due: r.due && format(r.due) })).toMapEveryField();
});

test('a spread that loses a chosen false', () => {
  type Row = { id: number; flag?: boolean };
  expect(
    faultsOf(() =>
      expect((r: Row): Row => ({ id: r.id, ...(r.flag && { flag: r.flag }) })).toMapEveryField(),
    ),
  ).toEqual(['flag: loses']);
  expect((r: Row): Row => ({
    id: r.id,
    ...(r.flag !== undefined && { flag: r.flag }),
  })).toMapEveryField();
});

test('a Map that went through JSON', () => {
  type Row = { id: number; fees: Map<string, number> };
  type Dto = { id: number; fees: Record<string, number> };
  expect(
    faultsOf(() => expect((r: Row): Dto => JSON.parse(JSON.stringify(r))).toMapEveryField()),
  ).toEqual(['fees: never set', 'fees: dropped']);
  expect((r: Row): Dto => ({ id: r.id, fees: Object.fromEntries(r.fees) })).toMapEveryField();
});

test('an async step that is not awaited', async () => {
  type Row = { id: number; teamId: number };
  const loadTeam = async (id: number) => ({ id });
  const strict = async (id: number) =>
    id > 0 ? loadTeam(id) : Promise.reject(new Error('no team'));
  const message = await rejectionOf(
    expect(async (r: Row) => ({ id: r.id, team: strict(r.teamId) })).toMapEveryField(),
  );
  expect(faultsIn(message)).toEqual(['team: never set', 'teamId: dropped']);
  expect(message).toContain('a promise that was not awaited');
  await expect(async (r: Row) => ({ id: r.id, team: await strict(r.teamId) })).toMapEveryField();
});

test('a spread that lets a password hash through', () => {
  type Row = { id: number; password_hash: string };
  const buggy = (row: Row): { id: number } => ({ ...row });
  expect(faultsOf(() => expect(buggy).toMapEveryField())).toEqual(['password_hash: undeclared']);
  expect(
    faultsOf(() =>
      expect((row: Row) => ({ ...row })).toMapEveryField({ drops: ['password_hash'] }),
    ),
  ).toEqual(['password_hash: not dropped']);
  expect((row: Row) => ({ id: row.id })).toMapEveryField({ drops: ['password_hash'] });
});

test('one report names each fault, the values that showed it, and what would excuse it', () => {
  type Row = {
    first: string;
    last?: string;
    city: string;
    town: string;
    count: number;
    hash: string;
    tags: string[] | null;
  };
  type Dto = { name: string; city: string; count: number | null; phone?: string; tags: string[] };
  const mapper = (r: Row): Dto => ({
    ...{ secret: r.hash },
    name: `${r.first} ${r.last}`,
    city: r.town,
    count: r.count || null,
    tags: [...(r.tags as string[])],
  });
  const check = () => expect(mapper).toMapEveryField({ drops: ['hash'], because: 'it is public' });
  expect(failureOf(check)).toMatchInlineSnapshot(`
   "expect(received).toMapEveryField()

   Found 8 faults in the mapper (because it is public)

   - Expected
   + Received

   - hash: a source field that does not reach the result
   + hash: not dropped: if it is "ibtiq", secret goes from "hash" to "ibtiq"
     If that is meant: take it out of drops
   - secret: nothing, as the result's type lacks it
   + secret: undeclared: "hash"
     If that is meant: skip: { 'secret': ['undeclared'] }
   - city: a value from the source's city
   + city: crossed: follows only town (town is "town", and city is "town")
     If that is meant: drops: ['city']
   - last: a source field that may be left out
   + last: breaks without: name is "first undefined"
     If that is meant: skip: { 'last': ['breaks without'] }
   - tags: a source field that may be null
   + tags: breaks without: the mapper throws TypeError: r.tags is not iterable
     If that is meant: skip: { 'tags': ['breaks without'] }
   - count: 0
   + count: loses: null where the source's count is 0
     If that is meant: allow: { 'count': ['null'] }
   - phone: a value
   + phone: never set: missing
     If that is meant: except: ['phone']
   - city: a source field that reaches the result
   + city: dropped: the result is the same for "city" and "djuzq"
     If that is meant: drops: ['city']

   Options: drops hash

   If all of that is meant: { because: 'it is public', drops: ['city'], except: ['phone'], allow: { 'count': ['null'] }, skip: { 'secret': ['undeclared'], 'last': ['breaks without'], 'tags': ['breaks without'] } }"
  `);
});
