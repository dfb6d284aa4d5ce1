// Sources that hold more than plain data.
import { Collection } from '@mikro-orm/core';
import Big from 'big.js';
import { Decimal128, Long, ObjectId } from 'bson';
import dayjs, { type Dayjs } from 'dayjs';
import Decimal from 'decimal.js';
import { configure, filled, gapsOf, mappingOf, schemaOf } from 'jest-dto-matchers';
import { DateTime } from 'luxon';
import { z } from 'zod';
import { failureOf, rejectionOf } from '../support/failure';
import { faultsOf } from '../support/mappers';

type UserId = string;
class Email {
  constructor(protected readonly value: string) {
    throw new Error('the constructor ran');
  }
  unpack() {
    return this.value;
  }
}
class User {
  private _id: UserId;
  protected props: { name: string; email: Email; passwordHash: string; nickname?: string };
  get id() {
    return this._id;
  }
  get passwordHash() {
    return this.props.passwordHash;
  }
  getProps() {
    return this.props;
  }
}
class Secretive {
  #pin: number;
  constructor(pin: number) {
    this.#pin = pin;
  }
  reveal() {
    return this.#pin;
  }
}

type Order = { id: ObjectId; owner: ObjectId; price: Decimal; at: Dayjs; note: string };

describe('without make, a value that cannot be made', () => {
  test('is dropped if it is never read, and used if it is handed on', () => {
    const mapper = (r: Order) => ({ id: r.id, at: [r.at], note: r.note });
    expect(faultsOf(() => expect(mapper).toMapEveryField())).toEqual([
      'owner: dropped',
      'price: dropped',
    ]);
    expect(mapper).toMapEveryField({ drops: ['owner', 'price'] });
    const swapped = (r: Order) => ({ ...r, id: r.owner, owner: r.id });
    expect(faultsOf(() => expect(swapped).toMapEveryField())).toEqual([
      'id: crossed',
      'owner: crossed',
    ]);
  });

  test('stops the check if the mapper looks inside, with all that it needs in one error', () => {
    const mapper = (r: Order) => ({
      id: r.id.toHexString(),
      price: r.price.times(2).toNumber(),
      owner: r.owner,
      at: r.at,
    });
    expect(failureOf(() => expect(mapper).not.toMapEveryField())).toMatchInlineSnapshot(`
     "expect(received).not.toMapEveryField()

     Matcher error: the mapper looks inside a value that cannot be made from its type. It may need these types:
       ObjectId, as at id
       Decimal, as at price

     Say how to make them: make: { ObjectId, Decimal }"
    `);
  });

  test.each([
    ['text', (id) => `${id}`],
    ['JSON', (id) => JSON.stringify({ id })],
    ['instanceof', (id) => id instanceof ObjectId],
    ['in', (id) => 'buffer' in id],
    ['a spread', (id) => ({ ...id })],
    ['a loop', (id) => [...id]],
    [
      'a loop without end',
      (id) => {
        while (id.hasNext());
      },
    ],
    [
      'a getter of the result',
      (id) => ({
        get hex() {
          return id.toHexString();
        },
      }),
    ],
  ])('is looked inside by %s', (_, use) => {
    expect(failureOf(() => mappingOf((r: { id: ObjectId }) => ({ id: use(r.id) })))).toContain(
      'make: { ObjectId }',
    );
  });

  test('is noticed in a later branch, and in an async mapper', async () => {
    type Row = { by: { name: string } | { id: ObjectId }; team: Promise<string> };
    const mapper = async (r: Row) => ({
      by: 'id' in r.by ? r.by.id.toString() : r.by.name,
      team: await r.team,
    });
    expect(await rejectionOf(expect(mapper).toMapEveryField())).toContain('make: { ObjectId }');
  });

  test('is passed over where its union has a branch that can be made', () => {
    expect((r: { id: ObjectId | string }) => ({ id: r.id.toString() })).toMapEveryField();
  });
});

test('typed arrays need no help', () => {
  type Row = { points: Float64Array; ids: BigInt64Array; levels: Int8Array };
  expect((r: Row) => ({
    sum: r.points[0] + r.points[1],
    id: r.ids[0],
    levels: r.levels.reverse(),
  })).toMapEveryField();
  expect(
    faultsOf(() => expect((r: Row) => ({ ids: r.ids, n: r.points.length })).toMapEveryField()),
  ).toEqual(['points: dropped', 'levels: dropped']);
});

describe('a class that is one value', () => {
  const make = { ObjectId, Decimal, Dayjs: dayjs };

  test('is made from a numeral, a hex id or a date', () => {
    const toDto = (r: Order) => ({
      id: r.id.toHexString(),
      owner: `${r.owner}`,
      isDebt: r.price.isNegative(),
      isOld: r.at.year() < 2000,
      note: r.note,
    });
    expect(toDto).toMapEveryField({ make });
    const swapped = (r: Order) => ({ ...toDto(r), id: `${r.owner}`, owner: `${r.id}` });
    expect(faultsOf(() => expect(swapped).toMapEveryField({ make }))).toEqual([
      'id: crossed',
      'owner: crossed',
    ]);
  });

  test('is made by filled, distinct from place to place and the same each time', () => {
    type Row = { ids: ObjectId[]; big: Big; long: Long; wide: Decimal128 | null; at: DateTime };
    const make = { ObjectId, Big, Long, Decimal128 };
    const value = () => filled(schemaOf<Omit<Row, 'at' | 'big'>>(), {}, { make });
    expect(JSON.stringify([value().ids, `${value().long}`, `${value().wide}`])).toBe(
      '[["60a0c0de0000000000000001","60a0c0de0000000000000002"],"2003","2004"]',
    );
    const schema = z.object({ at: z.instanceof(DateTime), big: z.instanceof(Big) });
    expect(JSON.stringify(filled(schema, {}, { make: { DateTime, Big } }))).toMatch(
      /"2021-03-0.*"2002"/,
    );
  });

  test("may come from the project's options, to which a call's add", () => {
    const restore = configure({ make: { ObjectId } });
    try {
      expect((r: Pick<Order, 'id' | 'price'>) => ({
        id: `${r.id}`,
        price: +r.price,
      })).toMapEveryField({ make: { Decimal } });
      expect(filled(schemaOf<ObjectId[]>())[1]).toBeInstanceOf(ObjectId);
    } finally {
      restore();
    }
  });
});

test('two ids in from are told apart, even if they are all digits', () => {
  const from = {
    a: new ObjectId('000000000000000000000001'),
    b: new ObjectId('000000000000000000000002'),
  };
  const swapped = (r: typeof from) => ({ a: r.b.toHexString(), b: r.a.toHexString() });
  expect(faultsOf(() => expect(swapped).toMapEveryField({ from }))).toEqual([
    'a: crossed',
    'b: crossed',
  ]);
});

describe('an entity', () => {
  const toDto = (user: User) => {
    const { name, email, nickname } = user.getProps();
    return { id: user.id, name: nickname ?? name, email: email.unpack() };
  };

  test('whose method is called gets an error that names all the classes', () => {
    expect(failureOf(() => expect(toDto).toMapEveryField())).toMatchInlineSnapshot(`
     "expect(received).toMapEveryField()

     Matcher error: the mapper uses getProps, which a plain object lacks. It may need these types:
       User, as at the top
       Email, as at props.email

     Say how to make them: make: { User, Email }"
    `);
    expect(failureOf(() => expect(toDto).toMapEveryField({ make: { User } }))).toMatch(
      /uses unpack[^]*make: \{ Email \}/,
    );
    expect(
      failureOf(() => expect(toDto).toMapEveryField({ from: filled(schemaOf<User>()) })),
    ).toContain('in the third argument of filled: make: { User, Email }');
  });

  test('has its hidden fields filled and judged, by their own paths or those of their getters', () => {
    const make = { User, Email };
    expect(faultsOf(() => expect(toDto).toMapEveryField({ make }))).toEqual([
      'props.passwordHash: dropped',
    ]);
    expect(toDto).toMapEveryField({ make, drops: ['props.passwordHash'] });
    expect(toDto).toMapEveryField({ make, drops: ['passwordHash'] });
    expect(toDto).toMapEveryField({ make, skip: ['passwordHash'] });
    expect(mappingOf(toDto, { make })).toEqual({
      id: ['_id'],
      name: ['props.name', 'props.nickname'],
      email: ['props.email.value'],
    });
  });

  test('is made by filled, which takes overrides for its getters', () => {
    const [user] = filled(schemaOf<User[]>(), [{ id: 'u1', passwordHash: 'x' }], {
      make: { User, Email },
    });
    expect(user).toBeInstanceOf(User);
    expect([user.id, user.passwordHash, user.getProps().email.unpack()]).toEqual([
      'u1',
      'x',
      '[0].props.email.value',
    ]);
  });

  test('whose private field is read is asked for too, though nothing throws', () => {
    class Account {
      private pin: number;
      name: string;
      static toRow = (account: Account) => ({ name: account.name, pin: account.pin });
      static lock = (account: Account) => ({ ...Object.assign(account, { pin: 1 }) });
    }
    expect(failureOf(() => expect(Account.toRow).toMapEveryField())).toMatch(
      /uses pin[^]*make: \{ Account \}/,
    );
    expect(Account.toRow).toMapEveryField({ make: { Account } });
    expect(mappingOf(Account.lock)).toEqual({ name: ['name'], pin: [] });
  });

  test('that is only tested with instanceof is named in the report of the throw', () => {
    const guarded = (user: User) => {
      if (!(user instanceof User)) throw new Error('no user');
      return { id: user.id };
    };
    expect(failureOf(() => expect(guarded).toMapEveryField())).toContain(
      'instances of its classes: make: { User }',
    );
  });

  test('with #private fields needs a function', () => {
    const mapper = (r: { card: Secretive }) => ({ pin: r.card.reveal() });
    expect(failureOf(() => expect(mapper).toMapEveryField())).toContain(
      'make: { Secretive: (n) => … }',
    );
    expect(failureOf(() => expect(mapper).toMapEveryField({ make: { Secretive } }))).toContain(
      'whose #private fields only its constructor can set. Give a function',
    );
    expect(mapper).toMapEveryField({ make: { Secretive: (n) => new Secretive(n) } });
  });

  test('is not refused for a hidden field whose type does not resolve', () => {
    class Logged {
      private log: Gone;
      id: number;
    }
    expect((r: Logged) => ({ id: r.id })).toMapEveryField({ make: { Logged }, drops: ['log'] });
  });
});

test("MikroORM's collection is made with its elements", () => {
  class Tag {
    label: string;
    color: string;
    shout() {
      return this.label.toUpperCase();
    }
  }
  const toDto = (r: { tags: Collection<Tag> }) => ({
    tags: r.tags.getItems().map((tag) => tag.shout()),
    isBare: r.tags.count() === 0,
  });
  expect(failureOf(() => expect(toDto).toMapEveryField())).toContain('make: { Collection, Tag }');
  expect(faultsOf(() => expect(toDto).toMapEveryField({ make: { Collection, Tag } }))).toEqual([
    'tags[*].color: dropped',
  ]);
});

describe('a function', () => {
  const make = { UserId: (n) => `usr_${n}` };

  test('applies wherever its type is written, even an alias of string', () => {
    type Ids = readonly UserId[];
    type Row = {
      id: UserId;
      name: string;
      all: Ids | null;
      byId: Map<UserId, string>;
      pair: [string, UserId?];
    };
    expect(filled(schemaOf<Row>(), {}, { make })).toEqual({
      id: 'usr_1',
      name: 'name',
      all: ['usr_2', 'usr_3'],
      byId: new Map([
        ['usr_4', 'byId.usr_4'],
        ['usr_5', 'byId.usr_5'],
      ]),
      pair: ['pair[0]', 'usr_6'],
    });
  });

  test('is called again for another value, and its null is still tried', () => {
    const seen = new Set();
    const numberOf = (id: UserId) => (seen.add(id), Number(/^usr_(\d+)$/.exec(id)[1]));
    const swapped = (r: { a: UserId; b: UserId | null }) => ({
      a: numberOf(r.b),
      b: numberOf(r.a),
    });
    expect(faultsOf(() => expect(swapped).toMapEveryField({ make }))).toEqual([
      'a: crossed',
      'b: crossed',
      'b: breaks without',
    ]);
    expect([...seen].filter((id) => id !== null && !/^usr_\d+$/.test(id))).toEqual([]);
  });

  test('may stand for an enum or an interface', () => {
    type Role = 'admin' | 'guest';
    interface Point {
      x: number;
      y: number;
    }
    const make = { Role: () => 'guest', Point: (n) => ({ x: n, y: -n }) };
    type Row = { role: Role | null; at: Point; to: Point };
    expect(filled(schemaOf<Row>(), { to: { x: 0 } }, { make })).toEqual({
      role: 'guest',
      at: { x: 2, y: -2 },
      to: { x: 0, y: 101 },
    });
    expect(
      faultsOf(() => expect((r: { at: Point }) => ({ x: r.at.x })).toMapEveryField({ make })),
    ).toEqual(['at.y: dropped']);
  });
});

test('filled names all the types that it cannot make at once', () => {
  expect(failureOf(() => filled(schemaOf<Order>()))).toMatchInlineSnapshot(`
   "filled(schema)

   Matcher error: id cannot be filled: it is not known how to make a value of type ObjectId, nor Decimal (at price), nor Dayjs (at at). Give it in overrides, or pass { make: { ObjectId, Decimal, Dayjs: dayjs } } as the third argument"
  `);
});

test('a schema that was changed since it was read is filled as it is now', () => {
  const schema = schemaOf<{ id: UserId }>();
  schema.properties.id.const = 'mine';
  expect(filled(schema, {}, { make: { UserId: String } })).toEqual({ id: 'mine' });
});

test.each([
  [{ make: { ObjectId: 'id' } }, 'option make must be an object with a class or a function'],
  [
    { make: { ObjectId: () => undefined } },
    'the function for ObjectId in option make returned undefined for 1',
  ],
  [
    { make: { ObjectId: (n) => new ObjectId(`${n}`) } },
    'the function for ObjectId in option make threw for 1: BSONError',
  ],
  [
    { make: { ObjectId: class {} } },
    'the class ObjectId, which takes neither a numeral, a hex id nor a date',
  ],
  [{ mkae: {} }, 'unknown option "mkae"'],
])('a wrong make says why: %#', (options, cause) => {
  expect(failureOf(() => filled(schemaOf<{ id: ObjectId }>(), {}, options))).toContain(cause);
});

test('the types that a mapper may need are found in unions, records and other definitions, as deep as the source goes', () => {
  class Leaf {
    show() {}
  }
  class Far {
    show() {}
  }
  type Loop = { next?: Loop; leaf: Leaf };
  type Row = { user: User | null; byId: Record<string, Secretive>; loop: Loop; at: Date; far: Far };
  const message = failureOf(() => expect((r: Row) => r.user!.getProps()).toMapEveryField());
  expect(message.match(/\w+, as at .*/g).sort()).toEqual([
    'Email, as at user.props.email',
    'Far, as at far',
    'Leaf, as at loop.leaf',
    'Secretive, as at byId.*',
    'User, as at user',
  ]);
});

test('a stand-in is named where it is first read, even in a later run, and can be printed and looped over', () => {
  type Row = { n: number; a: ObjectId; b: ObjectId; price: Decimal };
  const mapper = (r: Row) => ({ n: r.n === 7 ? [`${r.b}`, ...r.a, r.price.d] : null });
  expect(failureOf(() => expect(mapper).toMapEveryField()).match(/\w+, as at .*/g)).toEqual([
    'ObjectId, as at b',
    'Decimal, as at price',
  ]);
});

test("a missing method that no class has is the mapper's own fault", () => {
  expect(
    failureOf(() => expect((r: { s: string }): object => ({ s: r.s.shout() })).toMapEveryField()),
  ).toContain('the mapper throws on the full source');
});

test('a type without a name asks for from', () => {
  expect(
    failureOf(() => expect((r: { tag: symbol }) => ({ tag: r.tag.description })).toMapEveryField()),
  ).toMatch(/\n\nGive a source in from$/);
});

test('a class with no members is made as an empty instance, and a plain function of its name is called', () => {
  class Marker {
    show() {}
  }
  expect(filled(schemaOf<{ a: Marker }>(), {}, { make: { Marker } })).toStrictEqual({
    a: new Marker(),
  });
  const make = {
    Marker: function made(n) {
      return { n };
    },
  };
  expect(filled(schemaOf<{ a: Marker }>(), {}, { make })).toEqual({ a: { n: 1 } });
});

test('a class that takes only a number is given one, and one that is random is refused', () => {
  const classOf = (take) =>
    class {
      constructor(given) {
        this.n = take(given);
      }
      toJSON() {
        return this.n;
      }
    };
  const make = (Class) => filled(schemaOf<{ id: ObjectId }>(), {}, { make: { ObjectId: Class } });
  expect(make(classOf((given) => (typeof given === 'number' ? given : 0))).id.n).toBe(2001);
  expect(failureOf(() => make(classOf(Math.random)))).toContain('takes neither');
});

describe('a promise or a RegExp needs no make', () => {
  type Row = { total: Promise<number>; isPaid: Promise<boolean>; pattern: RegExp };

  test('where it is read', async () => {
    await expect(async (r: Row) => ({
      total: await r.total,
      isPaid: await r.isPaid,
      pattern: r.pattern.source,
    })).toMapEveryField({ thorough: true });
    expect(
      await gapsOf(async (r: Row) => ({ total: (await r.total, 1), isPaid: await r.isPaid })),
    ).toEqual({ dropped: ['pattern', 'total'] });
  });

  test('where it is handed on', () => {
    expect((r: Row) => ({ ...r })).toMapEveryField({ thorough: true });
    expect((r: Row) => ({ ...r })).toRoundTrip();
    expect(gapsOf((r: Row) => ({ ...r }), { drops: ['total'] })).toEqual({
      'not dropped': ['total'],
    });
  });

  test('in filled, where another branch comes first', async () => {
    const row = filled(schemaOf<Row & { either: RegExp | Promise<number> | string }>());
    expect([await row.total, await row.isPaid, row.pattern, row.either]).toEqual([
      101,
      true,
      /pattern/,
      'either',
    ]);
  });
});

test('the make to paste has no hole for a type that is never read', () => {
  type Row = { id: ObjectId; cache: WeakMap<object, string> };
  const mapper = (r: Row) => ({ id: r.id.toHexString().match(/^[a-f\d]{24}$/)[0] });
  expect(failureOf(() => gapsOf(mapper))).toMatch(/make: { ObjectId }$/);
});

test("a column that is left out does not uncover its class's accessor", () => {
  class Model {
    declare id: number;
    declare note?: string;
  }
  Object.defineProperty(Model.prototype, 'note', {
    get() {
      return this.dataValues.note;
    },
  });
  expect((m: Model) => ({ id: m.id, note: m.note })).toMapEveryField({ make: { Model } });
  expect(gapsOf((m: Model) => ({ id: m.id, note: m.note!.trim() }), { make: { Model } })).toEqual({
    'breaks without': ['note'],
  });
});

describe("a class's own conversion is a method like any other", () => {
  class Key {
    constructor(private raw: string) {}
    toString() {
      return this.raw;
    }
  }
  class Cents {
    constructor(private amount: number) {}
    valueOf() {
      return this.amount;
    }
  }
  class Span {
    constructor(private days: number) {}
    [Symbol.toPrimitive]() {
      return this.days;
    }
  }
  class Card {
    constructor(private last4: string) {}
    toJSON() {
      return { last4: this.last4 };
    }
  }
  const called = (p: { key: Key }) => ({ ref: p.key.toString() });
  const printed = (p: { keys: Key[] }) => ({ ref: `${p.keys}` });
  const added = (p: { price: Cents }) => ({ total: Number(p.price) });
  const hinted = (p: { span: Span }) => ({ days: +p.span });
  const serialised = (p: { card: Card }) => ({ body: JSON.stringify(p.card) });

  test.each([
    ['toString', 'Key', called],
    ['toString', 'Key', printed],
    ['valueOf', 'Cents', added],
    ['Symbol.toPrimitive', 'Span', hinted],
    ['toJSON', 'Card', serialised],
  ])('%s of %s', (method, name, mapper) => {
    const message = failureOf(() => gapsOf(mapper));
    expect(message).toContain(`the mapper uses ${method}, which a plain object lacks`);
    expect(message).toContain(`make: { ${name} }`);
    expect(gapsOf(mapper, { make: { Key, Cents, Span, Card } })).toEqual({});
  });

  test('also in a source from filled', () => {
    const from = filled(schemaOf<{ key: Key }>());
    expect(failureOf(() => gapsOf(called, { from }))).toContain(
      'in the third argument of filled: make: { Key }',
    );
  });

  test('and is not missed by a mapper that never asks for it', () => {
    expect(gapsOf((p: { id: number; key: Key }) => ({ id: p.id }))).toEqual({ dropped: ['key'] });
  });
});

test('a getter and its backing field are not crossed in a plain object', () => {
  class Crate {
    constructor(readonly props: { serial: string }) {}
    get ref() {
      return this.props.serial;
    }
  }
  expect(gapsOf((c: Crate) => ({ ref: c.props.serial }))).toEqual({});
});
