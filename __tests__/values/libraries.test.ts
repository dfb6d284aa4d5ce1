import { EventEmitter } from 'node:events';
import { Readable } from 'node:stream';
import { create, fromBinary } from '@bufbuild/protobuf';
import * as wkt from '@bufbuild/protobuf/wkt';
import { ZonedDateTime } from '@js-joda/core';
import { Temporal } from '@js-temporal/polyfill';
import Big from 'big.js';
import BigNumber from 'bignumber.js';
import * as bson from 'bson';
import dayjs from 'dayjs';
import Decimal from 'decimal.js';
import Immutable from 'immutable';
import Long from 'long';
import { DateTime, Duration, Interval } from 'luxon';
import { makeAutoObservable, observable } from 'mobx';
import moment from 'moment';
import mongoose from 'mongoose';
import protobuf from 'protobufjs';
import { DataTypes, Sequelize } from 'sequelize';
import { findingsOf, kindOf, kindsOf, misuseOf } from '../support/failure';

const YEAR_ONE = '0001-01-01T00:00:00Z';
const LATER = 1_700_000_000_000;

describe('single values', () => {
  test.each([
    ['decimal.js', (text) => new Decimal(text)],
    ['bignumber.js', (text) => new BigNumber(text)],
    ['Decimal128', (text) => bson.Decimal128.fromString(text)],
  ])('%s is judged as a number', (_, parse) => {
    const texts = ['0', '-0.00', '0e-9', 'NaN', '1e-400', '10', 'Infinity'];
    expect(texts.map((text) => kindOf(parse(text))).join(' ')).toBe(
      'zero zero zero nan set set set',
    );
  });

  test.each([
    ['big.js', (number) => new Big(number)],
    ['long', (number) => Long.fromNumber(number)],
    ['a cloned long', (number) => structuredClone(Long.fromNumber(number))],
    ["bson's Long", (number) => bson.Long.fromNumber(number)],
    ["bson's Double", (number) => new bson.Double(number)],
  ])('%s is zero or set, whatever its parts hold', (_, from) => {
    expect([0, 5, 2 ** 32].map((number) => kindOf(from(number)))).toEqual(['zero', 'set', 'set']);
  });

  test.each([
    ['dayjs', (time) => dayjs(time)],
    ['luxon', (time) => DateTime.fromJSDate(new Date(time), { zone: 'Asia/Tokyo' })],
    ['moment', (time) => moment(time).utcOffset(-300)],
  ])('%s is judged as a date', (_, from) => {
    const times = [0, Date.parse(YEAR_ONE), NaN, LATER];
    expect(times.map((time) => kindOf(from(time))).join(' ')).toBe(
      'zero-date zero-date invalid-date set',
    );
  });

  test.each([
    ['nil-id', new bson.ObjectId('0'.repeat(24))],
    ['set', new bson.ObjectId('0'.repeat(23) + '1')],
    ['nil-id', new bson.UUID('0'.repeat(32))],
    ['set', new bson.BSONRegExp('a')],
    ['zero-date', Temporal.Instant.fromEpochMilliseconds(0)],
    ['zero-date', Temporal.Instant.fromEpochMilliseconds(0).toZonedDateTimeISO('America/Lima')],
    ['zero-date', Temporal.PlainDateTime.from('1970-01-01T00:00')],
    ['zero-date', Temporal.PlainDate.from('0001-01-01')],
    ['set', Temporal.PlainDate.from('1970-01-01')],
    ['set', Temporal.Instant.fromEpochNanoseconds(1n)],
    ['set', Temporal.PlainTime.from('00:00')],
    ['zero-date', ZonedDateTime.parse('1970-01-01T00:00Z')],
    ['set', ZonedDateTime.parse('2020-01-01T00:00Z')],
    ['set', Duration.fromObject({ hours: 1 })],
    ['set', moment.duration(5)],
    ['set', Interval.after(DateTime.fromMillis(LATER), 5)],
    ['set', wkt.timestampFromMs(LATER)],
    ['zero-date', wkt.timestampFromMs(0)],
    ['zero-date', wkt.timestampFromDate(new Date(YEAR_ONE))],
    ['zero', create(wkt.DurationSchema)],
    ['set', { seconds: '1700000000', nanos: 0 }],
    ['set', { seconds: 0, nanos: 1 }],
    ['zero-date', { seconds: Long.ZERO, nanos: 0 }],
    ['set', Readable.from([])],
  ])('value %# is %s', (kind, value) => {
    expect(kindOf(value)).toBe(kind);
  });

  test('are printed as what they stand for', () => {
    const dto = { price: new Decimal(0), big: Long.ZERO, at: dayjs(0), bad: moment.invalid() };
    expect(findingsOf(() => expect(dto).toHaveNoDefaults())).toEqual([
      '+ price: 0',
      '+ big: 0',
      '+ at: 1970-01-01T00:00:00.000Z',
      '+ bad: Invalid date',
    ]);
  });
});

describe("a user's class", () => {
  test('is one value if its toJSON gives a primitive', () => {
    class Email {
      #text;
      verified = false;
      constructor(text) {
        this.#text = text;
      }
      toJSON() {
        return this.#text;
      }
    }
    expect([kindOf(new Email('a@b')), kindOf(new Email(''))]).toEqual(['set', 'blank']);
  });

  test('is checked in full, and left as it was, if its toJSON drops fields', () => {
    class User {
      id = 1;
      password = '';
      toJSON() {
        delete this.password;
        return this;
      }
    }
    const users = [new User(), new User()];
    expect(Object.keys(kindsOf(users))).toEqual(['[0].password', '[1].password']);
    expect(users).toStrictEqual([new User(), new User()]);
  });

  test('is entered however much it resembles a single value or a collection', () => {
    class Page extends EventEmitter {
      id = 0;
      [Symbol.toStringTag] = 'Date';
      *[Symbol.iterator]() {}
      toDate() {}
      isZero() {}
      toJSON() {
        throw new Error('not yet');
      }
    }
    class Row {
      id = 7;
      name = '';
      toString() {
        return String(this.id);
      }
    }
    Object.defineProperty(Row.prototype, Symbol.toStringTag, { value: 'Row' });
    expect(kindsOf([new Page(), new Row()])).toEqual({ '[0].id': 'zero', '[1].name': 'blank' });
  });
});

describe('wrappers are judged by their data', () => {
  test('Mongoose', () => {
    const schema = new mongoose.Schema({
      name: String,
      tags: [String],
      address: { city: String, zip: String },
      lines: [{ count: Number }],
      prices: { type: Map, of: mongoose.Schema.Types.Decimal128 },
      photo: Buffer,
    });
    const document = mongoose.model('User', schema).hydrate({
      _id: new mongoose.Types.ObjectId(),
      __v: 0,
      name: 'Ada',
      address: { city: '', zip: '1' },
      lines: [{ count: 0 }, { count: 1 }],
      prices: { a: '0', b: '1' },
      photo: Buffer.from([0]),
    });

    expect(kindsOf(document)).toEqual({
      tags: 'empty',
      'address.city': 'blank',
      'lines[0].count': 'zero',
      'prices.a': 'zero',
    });
    expect(kindsOf(document.address)).toEqual({ city: 'blank' });
    expect(document).toHavePropertiesSet(['id', 'name', 'address.zip', 'lines[*]._id', 'prices.b']);
    expect(document.isModified()).toBe(false);
  });

  test('Sequelize', () => {
    const sequelize = new Sequelize({ dialect: 'postgres', define: { timestamps: false } });
    const User = sequelize.define('user', { name: DataTypes.STRING });
    const Task = sequelize.define('task', { hours: DataTypes.INTEGER });
    User.hasMany(Task);
    const values = { id: 1, name: '', tasks: [{ id: 2, hours: 0 }] };
    const user = User.build(values, { include: [Task], isNewRecord: false });

    expect(kindsOf(user)).toEqual({ name: 'blank', 'tasks[0].hours': 'zero' });
    expect(user).toHavePropertiesSet({ id: true, name: false, tasks: { id: true, hours: false } });
  });

  test('Immutable', () => {
    const Point = Immutable.Record({ x: 0, y: 0 });
    const state = Immutable.Map({
      list: Immutable.List([1, 0]),
      set: Immutable.OrderedSet(['a', '']),
      point: Point({ x: 1 }),
      none: Immutable.List(),
      lazy: Immutable.Seq([1, 0]).filter(() => true),
    });
    expect(kindsOf(state)).toEqual({
      'list[1]': 'zero',
      'set[1]': 'blank',
      'point.y': 'zero',
      none: 'empty',
      'lazy[1]': 'zero',
    });
    expect(state).toHavePropertiesSet(['list[0]', 'point.x']);
    expect(state.get('list').map((id) => ({ id: id + 1 }))).toHavePropertiesSet({ id: true });
    expect(kindOf(Immutable.Range(1, Infinity))).toBe('unreadable');
  });

  test('MobX', () => {
    class Store {
      items = [1, 0];
      byId = new Map([['a', { name: '' }]]);
      picked = new Set();
      box = observable.box({ id: 0 });
      constructor() {
        makeAutoObservable(this);
      }
      get total() {
        return 0;
      }
      add() {}
    }
    expect(kindsOf(observable({ store: new Store(), id: 1 }))).toEqual({
      'store.items[1]': 'zero',
      'store.byId.a.name': 'blank',
      'store.picked': 'empty',
      'store.box.id': 'zero',
      'store.total': 'zero',
    });
  });

  test('protobufjs', () => {
    const { root } = protobuf.parse(`syntax = "proto3";
      message User {
        int64 id = 1; string name = 2; repeated string tags = 3; int64 visits = 4;
        oneof contact { string email = 5; string phone = 6; }
        google.protobuf.Timestamp at = 7; User boss = 8;
      }`);
    const User = root
      .addJSON(protobuf.common.get('google/protobuf/timestamp.proto').nested)
      .lookupType('User');
    const user = User.decode(User.encode({ id: 7, email: 'a@b', at: { seconds: 5 } }).finish());

    expect(kindsOf(user)).toEqual({ name: 'blank', tags: 'empty', visits: 'zero', boss: 'null' });
  });

  test('@bufbuild/protobuf', () => {
    const unknownField = [0x78, 0x00];
    const mixin = fromBinary(wkt.MixinSchema, Uint8Array.from([0x0a, 0x01, 0x61, ...unknownField]));
    expect(mixin.$unknown).toHaveLength(1);
    expect(kindsOf(mixin)).toEqual({ root: 'blank' });

    const proto2 = create(wkt.DescriptorProto_ReservedRangeSchema, { start: 1 });
    expect(kindsOf(proto2)).toEqual({ end: 'zero' });
  });
});

test.each([
  [{ seconds: 'Ada', nanos: '' }, { nanos: 'blank' }],
  [
    { seconds: false, nanos: false },
    { seconds: 'false', nanos: 'false' },
  ],
  [{ seconds: true, nanos: ' ' }, { nanos: 'blank' }],
  [{ seconds: null, nanos: 5 }, { seconds: 'null' }],
  [{ seconds: [1], nanos: [] }, { nanos: 'empty' }],
  [{ low: 'cold', high: '', unsigned: true }, { high: 'blank' }],
])('%j has the keys of a protobuf value, but no numbers, so it is entered', (dto, kinds) => {
  expect(kindsOf(dto)).toEqual(kinds);
});

test('an object with a then of its own is a promise', () => {
  const query = { id: 1, then() {} };
  expect(misuseOf(query, (it) => it.toHaveNoDefaults())).toContain('is a promise');
  expect(misuseOf(query, (it) => it.toHavePropertiesSet({ id: true }))).toContain('is a promise');
  expect({ if: 'a', then: 'b' }).toHaveNoDefaults();
});

test("a map's negative and fractional keys are names, which lead back to their entries", () => {
  const map = new Map([
    [-1, 0],
    [1.5, 0],
    [2 ** 32, 0],
    [1, 0],
  ]);
  const paths = Object.keys(kindsOf(map));
  expect(paths).toEqual(['["-1"]', '["1.5"]', '["4294967296"]', '[1]']);
  expect(map).toHavePropertiesSet(paths, { allow: ['zero'] });
  expect(kindsOf(map, { except: paths.slice(1) })).toEqual({ '["-1"]': 'zero' });
});
