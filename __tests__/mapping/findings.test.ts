// Where each finding starts and stops.
import Decimal from 'decimal.js';
import { verdictOf } from '../support/mappers';

const thorough = true;
const refuse = (why: string): never => {
  throw new Error(why);
};
const cases = (rows) =>
  test.each(rows)('%s', (_, check, findings) => expect(verdictOf(check)).toEqual(findings));

type AB = { a: number; b: number };
type Status = 'open' | 'paid' | 'void' | 'late';
type Lines = { lines: { sku: string; qty: number }[] };

describe('crossed', () =>
  cases([
    [
      "is found where a list's element feeds the property",
      () => expect((r: { a: number; b: number[] }) => ({ a: r.b[0], c: r.a })).toMapEveryField(),
      ['a: crossed'],
    ],
    [
      'is excused by except',
      () => expect((r: AB) => ({ a: r.b, b: r.a })).toMapEveryField({ except: ['a'] }),
      ['b: crossed'],
    ],
    [
      'is one finding for two lists',
      () => expect((r: { a: number[]; b: number[] }) => ({ a: r.b, b: r.a })).toMapEveryField(),
      ['a: crossed', 'b: crossed'],
    ],
    [
      'is one finding for two lists of objects',
      () =>
        expect((r: Record<'a' | 'b', { x: number; y: number }[]>) => ({
          a: r.b.map(({ x, y }) => ({ x: y, y: x })),
          c: r.a,
        })).toMapEveryField(),
      ['a: crossed'],
    ],
    [
      'is found for objects of one field',
      () =>
        expect((r: { a: { n: number }; b: { n: number } }) => ({
          a: { n: r.b.n },
          b: { n: r.a.n },
        })).toMapEveryField(),
      ['a: crossed', 'b: crossed'],
    ],
    [
      'is not found where two fields feed the property',
      () => expect((r: AB & { c: number }) => ({ a: r.b + r.c, d: r.a })).toMapEveryField(),
      [],
    ],
    [
      'is found though the twin is in drops, if that leaks',
      () => expect((r: AB) => ({ a: r.b, c: r.a })).toMapEveryField({ drops: ['a'] }),
      ['a: not dropped', 'a: crossed'],
    ],
  ]));

describe('crossed, with thorough', () =>
  cases([
    [
      'is not found again inside a plain crossing',
      () =>
        expect((r: Record<'a' | 'b', { bid_price: number; ask_price: number }>) => ({
          a: { bid: r.b.ask_price, ask: r.b.bid_price },
          c: r.a,
        })).toMapEveryField({ thorough }),
      ['a: crossed'],
    ],
    [
      'takes null for a guard',
      () =>
        expect((r: { a: number | null; b: number }) => ({
          a: r.a === null ? -1 : r.b,
          b: r.b,
        })).toMapEveryField({ thorough }),
      ['a: crossed'],
    ],
    [
      'takes absence for a guard',
      () =>
        expect((r: { a?: number; b: number }) => ({
          a: r.a === undefined ? -1 : r.b,
          b: r.b,
        })).toMapEveryField({ thorough }),
      ['a: crossed'],
    ],
    [
      'takes zero for a guard',
      () => expect((r: AB) => ({ a: r.a ? r.b : -1, b: r.b })).toMapEveryField({ thorough }),
      ['a: crossed'],
    ],
    [
      'takes a blank for a guard',
      () =>
        expect((r: { a: string; b: string }) => ({
          a: r.a ? r.b : 'none',
          b: r.b,
        })).toMapEveryField({ thorough }),
      ['a: crossed'],
    ],
    [
      'takes a value that comes or goes for a guard',
      () =>
        expect((r: AB) => ({ a: r.a < 1000 ? r.b : null, b: r.b })).toMapEveryField({ thorough }),
      ['a: crossed'],
    ],
    [
      "spares a source that has the property's words",
      () =>
        expect((r: { price_net_at: number; net_price: number }) => ({
          price: r.net_price,
          other: r.price_net_at,
        })).toMapEveryField({ thorough }),
      [],
    ],
    [
      "spares a twin that has a place under the property's words",
      () =>
        expect((r: { bid_price: number; ask_price: number }) => ({
          bid: r.ask_price,
          lastBid: r.bid_price,
        })).toMapEveryField({ thorough }),
      [],
    ],
    [
      'spares a twin that has a place inside an object of that name',
      () =>
        expect((r: { bid_price: number; ask_price: number }) => ({
          bid: r.ask_price,
          last: { bid: { n: r.bid_price } },
        })).toMapEveryField({ thorough }),
      [],
    ],
  ]));

describe('loses', () =>
  cases([
    [
      'is found in a numeral',
      () => expect((r: { n: number }) => ({ n: r.n ? String(r.n) : null })).toMapEveryField(),
      ['n: loses'],
    ],
    [
      'is found in a bigint',
      () => expect((r: { n: bigint }) => ({ n: r.n || null })).toMapEveryField(),
      ['n: loses'],
    ],
    [
      'is found in a Decimal',
      () => expect((r: { n: number }) => ({ n: r.n ? new Decimal(r.n) : null })).toMapEveryField(),
      ['n: loses'],
    ],
    [
      'is not found in a label',
      () => expect((r: { n: number }) => ({ n: r.n ? `${r.n} left` : null })).toMapEveryField(),
      [],
    ],
    [
      'is not found in a date',
      () =>
        expect((r: { n: number }) => ({ at: r.n ? new Date(r.n * 1000) : null })).toMapEveryField(),
      [],
    ],
    [
      'is not excused for undefined by allowing null',
      () =>
        expect((r: { n: number }) => ({ n: r.n || undefined })).toMapEveryField({
          allow: ['null'],
        }),
      ['n: loses'],
    ],
    [
      'is excused for undefined by allowing that',
      () =>
        expect((r: { n: number }) => ({ n: r.n || undefined })).toMapEveryField({
          allow: ['undefined'],
        }),
      [],
    ],
  ]));

describe('breaks without', () =>
  cases([
    [
      'is excused by except',
      () => expect((r: { n?: number }) => ({ n: r.n! + 1 })).toMapEveryField({ except: ['n'] }),
      [],
    ],
    [
      'is excused by allow',
      () => expect((r: { n?: number }) => ({ n: r.n! + 1 })).toMapEveryField({ allow: ['nan'] }),
      [],
    ],
    [
      'is excused for the whole value by the empty path',
      () =>
        expect((r: { n: number } | null) => ({ n: r!.n })).toMapEveryField({
          skip: { '': ['breaks without'] },
        }),
      [],
    ],
    [
      'is not, for a field',
      () =>
        expect((r: { n?: number }) => ({ n: r.n! + 1 })).toMapEveryField({
          skip: { '': ['breaks without'] },
        }),
      ['n: breaks without'],
    ],
    [
      'is excused in a list',
      () =>
        expect((r: { l: { n?: number }[] }) => r.l.map(({ n }) => n! + 1)).toMapEveryField({
          skip: { 'l[*].n': ['breaks without'] },
        }),
      [],
    ],
    [
      'is not blamed on a field that needed a context',
      () =>
        expect((r: { off: boolean; s?: 'x' }) => ({
          off: r.off,
          s: r.off ? 'none' : `${r.s}`,
        })).toMapEveryField(),
      [],
    ],
  ]));

describe('never set', () => {
  type Row = { id: number; owner?: Row; team: { boss?: Row } };
  type Dto = { id: number; owner?: Dto; team: { boss?: Dto } };
  const toDto = (r: Row): Dto => ({
    id: r.id,
    owner: r.owner && toDto(r.owner),
    team: { boss: r.team.boss && toDto(r.team.boss) },
  });

  // eslint-disable-next-line @typescript-eslint/no-empty-object-type -- as protobuf's generators write it
  interface Empty {}
  class Person {
    constructor(
      public _name: string,
      public age: number,
    ) {}
    get name() {
      return this._name;
    }
  }

  cases([
    [
      'spares an empty interface',
      () => expect((r: AB): AB & { ack: Empty } => ({ ...r, ack: {} })).toMapEveryField(),
      [],
    ],
    [
      'is found for the field behind a getter, if the type has only that',
      () =>
        expect(
          (r: { age: number }): { _name: string; age: number } => new Person('', r.age),
        ).toMapEveryField(),
      ['_name: never set'],
    ],
    ['spares the places where a recursive source stops', () => expect(toDto).toMapEveryField(), []],
    [
      'does not spare a namesake in another sort of object',
      () =>
        expect((r: AB): object => ({
          owner: { a: r.a },
          team: { b: r.b, owner: null },
        })).toMapEveryField(),
      ['team.owner: never set'],
    ],
    [
      'does not spare a plain value that is set further up',
      () => expect((r: AB): object => ({ a: r.a, next: { a: null, next: r.b } })).toMapEveryField(),
      ['next.a: never set'],
    ],
    [
      'spares a property whose type has only defaults',
      () => expect((r: AB): AB & { error: null } => ({ ...r, error: null })).toMapEveryField(),
      [],
    ],
    [
      'is cleared by a guess at an untyped null',
      () =>
        expect((r: object): object => ({ ...r })).toMapEveryField({ from: { at: null, tags: [] } }),
      [],
    ],
    [
      'is not raised by one',
      () =>
        expect((r: object): object => ({ at: r.at && { day: r.at.day } })).toMapEveryField({
          from: { at: null },
        }),
      [],
    ],
  ]);
});

describe('dropped', () => {
  class Box {
    constructor(public _size: { w: number; h: number }) {}
    get size() {
      return this._size;
    }
  }
  class Place {
    constructor(public props: { city: string; zip: string }) {}
    get city() {
      return this.props.city;
    }
  }
  cases([
    [
      'names the field beside one that a getter reads',
      () => expect((r: Place) => ({ city: r.city })).toMapEveryField(),
      ['props.zip: dropped'],
    ],
    [
      'names the holder if the getter is not read either',
      () =>
        expect((r: { id: number; at: Place & { n: number } }) => ({
          id: r.id,
          n: r.at.n,
        })).toMapEveryField(),
      ['at.props: dropped', 'at.city: dropped'],
    ],
    [
      'takes a branch that throws for a use of its field',
      () =>
        expect((r: { id: number; by: 'me' | { n: number } }) =>
          r.by === 'me' ? { id: r.id } : refuse('no'),
        ).toMapEveryField(),
      [],
    ],
    [
      'names the part of a getter that is not read',
      () => expect((r: Box) => ({ w: r._size.w })).toMapEveryField(),
      ['size.h: dropped'],
    ],
    [
      'takes an index in drops for all elements',
      () =>
        expect((r: Lines) => r.lines.map(({ sku }) => sku)).toMapEveryField({
          drops: ['lines[0].qty'],
        }),
      [],
    ],
    [
      'is not found in a holder that is partly kept',
      () =>
        expect((r: { o?: { i?: AB } }) => ({ a: r.o?.i?.a })).toMapEveryField({
          drops: ['o', '!o.i.a'],
        }),
      [],
    ],
    [
      'is refused if skip matches nothing',
      () => expect((r: AB) => ({ ...r })).toMapEveryField({ skip: ['c'] }),
      expect.stringContaining('skip "c" matches no field'),
    ],
    [
      'keeps a key with ! that only the type has',
      () =>
        expect((r: { a: number; '!a'?: number }) => ({ a: r.a })).toMapEveryField({
          from: { a: 1 },
          drops: ['!a'],
        }),
      [],
    ],
  ]);
});

describe('breaks on', () =>
  cases([
    [
      'spares a blank in text that is parsed',
      () =>
        expect((r: { s: string }) => ({
          s: /^word|^[a-z]{6}$/.exec(r.s)![0] + r.s,
        })).toMapEveryField({ thorough }),
      [],
    ],
    [
      'spares false, which may be refused',
      () =>
        expect((r: { ok: boolean; n: number }) =>
          r.ok ? { n: r.n } : refuse('no'),
        ).toMapEveryField({ thorough }),
      [],
    ],
    [
      "spares a TypeError of the mapper's own",
      () =>
        expect((r: { n: number }) => {
          if (!r.n) throw new TypeError('n is needed');
          return { ...r };
        }).toMapEveryField({ thorough }),
      [],
    ],
    [
      'blames the divisor, wherever it stands',
      () => expect((r: AB) => ({ n: r.b / r.a })).toMapEveryField({ thorough }),
      ['a: breaks on'],
    ],
    [
      'blames the last, where none is a divisor alone',
      () => expect((r: AB) => ({ n: r.a / (r.a + r.b) })).toMapEveryField({ thorough }),
      ['b: breaks on'],
    ],
  ]));

describe('replaces', () => {
  type Loud = { s: Uppercase<Status> };
  const loud = (s: Status) => s.toUpperCase() as Loud['s'];
  cases([
    [
      'knows a member in capitals',
      () =>
        expect((r: { s: Status }): Loud => ({
          s: loud(r.s === 'void' ? 'late' : r.s),
        })).toMapEveryField({ thorough }),
      ['s: replaces'],
    ],
    [
      'spares a label in capitals',
      () =>
        expect((r: { s: Status }): { s: string } => ({
          s: r.s === 'void' ? 'GONE' : loud(r.s),
        })).toMapEveryField({ thorough }),
      [],
    ],
    [
      'knows a member that is a number',
      () =>
        expect((r: { n: 1 | 2 | 3 }): { n: 1 | 2 | 3 } => ({
          n: r.n === 3 ? 2 : r.n,
        })).toMapEveryField({ thorough }),
      ['n: replaces'],
    ],
    [
      'needs no type of the result',
      () =>
        expect((r: { s: Status }): object => ({
          s: r.s === 'void' ? 'late' : r.s,
        })).toMapEveryField({ thorough }),
      ['s: replaces'],
    ],
    [
      'is found where half are copied',
      () =>
        expect(
          (r: { s: Status }) => ({ s: r.s > 'p' ? 'open' : r.s }) as { s: Status },
        ).toMapEveryField({ thorough }),
      ['s: replaces'],
    ],
    [
      'is not where fewer are',
      () =>
        expect((r: { s: Status }): { s: Status } => ({
          s: r.s === 'open' ? 'open' : r.s === 'late' ? 'paid' : 'late',
        })).toMapEveryField({ thorough }),
      [],
    ],
    [
      'is found in a list of different members',
      () =>
        expect((r: Status[]): Status[] =>
          r.map((s) => (s === 'void' ? 'late' : s)),
        ).toMapEveryField({ thorough, from: ['open', 'paid'] }),
      ['[*]: replaces'],
    ],
    [
      'is excused by except',
      () =>
        expect((r: { n: number }) => ({ n: r.n || 3 })).toMapEveryField({
          thorough,
          except: ['n'],
        }),
      [],
    ],
  ]);
});

describe('wrong type', () => {
  type Row = { s?: string };
  const lying = (r: Row): { s: string } => ({ s: r.s! });
  cases([
    ['is excused by except', () => expect(lying).toMapEveryField({ thorough, except: ['s'] }), []],
    [
      'is excused by allow at its path',
      () => expect(lying).toMapEveryField({ thorough, allow: { s: ['undefined'] } }),
      [],
    ],
    [
      'is found for the whole result',
      () => expect((r: { o?: AB }): AB => r.o!).toMapEveryField({ thorough }),
      ['(the whole value): wrong type'],
    ],
    [
      'is found for an element',
      () => expect((r: Row): string[] => [r.s!]).toMapEveryField({ thorough }),
      ['[*]: wrong type'],
    ],
    [
      'spares an element that may be undefined',
      () => expect((r: Row): (string | undefined)[] => [r.s]).toMapEveryField({ thorough }),
      [],
    ],
    [
      'is found for null',
      () => expect((r: Row): Row => ({ s: r.s ?? null! })).toMapEveryField({ thorough }),
      ['s: wrong type'],
    ],
    [
      'spares null where the type has it',
      () =>
        expect((r: Row): { s: string | null } => ({ s: r.s ?? null })).toMapEveryField({
          thorough,
        }),
      [],
    ],
    [
      'spares anything where the type says nothing',
      () =>
        expect((r: Row): { s: unknown; t: unknown } => ({
          s: r.s,
          t: r.s ?? null,
        })).toMapEveryField({ thorough }),
      [],
    ],
    [
      'is found for an object in place of a Date',
      () =>
        expect((r: { n: number }): { at: Date } => ({
          at: new URL(`a:${r.n}`) as never,
        })).toMapEveryField({ thorough }),
      ['at: wrong type'],
    ],
    [
      'is found for a Date in place of plain text',
      () =>
        expect((r: { at: Date }): { at: string } => ({ at: r.at as never })).toMapEveryField({
          thorough,
        }),
      ['at: wrong type'],
    ],
    [
      'is found for an object in place of a member',
      () =>
        expect((r: { at: Date }): { at: Status } => ({ at: r.at as never })).toMapEveryField({
          thorough,
        }),
      ['at: wrong type'],
    ],
    [
      'is found in a later branch',
      () =>
        expect((r: { id: string | number }): { id: string } => ({
          id: r.id as string,
        })).toMapEveryField({ thorough }),
      ['id: wrong type'],
    ],
  ]);
});

describe('ignores elements', () =>
  cases([
    [
      'does not look into the lists of a record',
      () =>
        expect((r: Record<string, number[]>) =>
          Object.values(r).flatMap((l) => l.slice(1)),
        ).toMapEveryField({ thorough }),
      [],
    ],
    [
      'spares an element for which the mapper throws',
      () =>
        expect((r: number[]) =>
          r.map((n, at) => (at > 0 && n > r[0]! + 999 ? refuse('gap') : 1 + +(n > 999))),
        ).toMapEveryField({ thorough }),
      [],
    ],
    [
      'is excused by except',
      () =>
        expect((r: { l: number[] }) => ({ l: r.l.slice(1) })).toMapEveryField({
          thorough,
          except: ['l'],
        }),
      [],
    ],
    [
      'is found in the inner list of each element',
      () =>
        expect((r: Lines[]) => r.map(({ lines }) => ({ lines: lines.slice(1) }))).toMapEveryField({
          thorough,
        }),
      ['[*].lines[*].sku: ignores elements', '[*].lines[*].qty: ignores elements'],
    ],
    [
      'is not excused by a sum beside it',
      () =>
        expect((r: { l: number[] }) => ({
          l: r.l.slice(1),
          sum: r.l.reduce((a, b) => a + b, 0),
        })).toMapEveryField({ thorough }),
      ['l[*]: ignores elements'],
    ],
    [
      'spares a list that is null in one element',
      () =>
        expect((r: { l: (number[] | null)[] }) => ({
          l: r.l.map((l) => l && l.map((n) => n % 1 || 1 + +(n > 999))),
        })).toMapEveryField({ thorough, from: { l: [null, [1, 2]] } }),
      [],
    ],
  ]));

describe('a field that is only validated', () =>
  cases([
    [
      'is no finding if the result has no property of its name',
      () =>
        expect((r: AB) => (r.a === 0 ? refuse('no') : { b: r.b })).toMapEveryField({ thorough }),
      [],
    ],
    [
      'is none in drops',
      () =>
        expect((r: AB) => (r.a === 0 ? refuse('no') : { a: 1, b: r.b })).toMapEveryField({
          thorough,
          drops: ['a'],
        }),
      [],
    ],
  ]));

describe('changes its source', () =>
  cases([
    [
      'is found in a later branch',
      () =>
        expect((r: { by: { a: number } | { b: number } }) => ({
          ...('b' in r.by ? Object.assign(r.by, { seen: true }) : r.by),
        })).toMapEveryField({ thorough, skip: { seen: ['undeclared'] } }),
      ['by.seen: changes its source'],
    ],
    [
      'spares a function that is put on it',
      () =>
        expect((r: AB) => (Object.assign(r, { load() {} }), { a: r.a, b: r.b })).toMapEveryField({
          thorough,
        }),
      [],
    ],
  ]));
