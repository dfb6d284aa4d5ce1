// Objects that come close to a rule, on either side of it.
import { Record as ImmutableRecord } from 'immutable';
import { Interval } from 'luxon';
import { findDefaults } from 'jest-dto-matchers';
import { kindsOf } from '../support/failure';

const inside = (value) => kindsOf({ v: value });

test.each([
  ['a Timestamp that starts with its nanos', { nanos: 0, seconds: 0 }, { v: 'zero-date' }],
  ['a Timestamp of half a second', { seconds: 0, nanos: 5e8 }, {}],
  ['a Timestamp with a Long', { seconds: { low: 5, high: 0 }, nanos: 0 }, {}],
  ['a Timestamp whose Long is only high', { seconds: { low: 0, high: 1 }, nanos: 0 }, {}],
  [
    'seconds that are blank text',
    { seconds: '', nanos: 0 },
    { 'v.seconds': 'blank', 'v.nanos': 'zero' },
  ],
  [
    'seconds that are half a Long',
    { seconds: { low: 0, high: null }, nanos: 0 },
    { 'v.seconds.low': 'zero', 'v.seconds.high': 'null', 'v.nanos': 'zero' },
  ],
  [
    'seconds and nanos beside more',
    { seconds: 0, nanos: 0, id: 1 },
    { 'v.seconds': 'zero', 'v.nanos': 'zero' },
  ],
  ['a Long that starts with high', { high: 0, low: 0, unsigned: false }, { v: 'zero' }],
  [
    'a range with low and high',
    { low: 0, high: 0, on: true },
    { 'v.low': 'zero', 'v.high': 'zero' },
  ],
  ['$type outside a message', { seconds: 1, $type: '' }, { 'v.$type': 'blank' }],
  ['an Immutable record', ImmutableRecord({ a: 0, b: 1 })(), { 'v.a': 'zero' }],
  ['an invalid interval', Interval.invalid('no'), { v: 'invalid-date' }],
  [
    'a field named _events, in no emitter',
    new (class {
      _events = 0;
    })(),
    { 'v._events': 'zero' },
  ],
  [
    'an instance that has toNumber, and prints no number',
    new (class {
      n = 0;
      toNumber() {}
      toString() {
        return 'x';
      }
    })(),
    { 'v.n': 'zero' },
  ],
  [
    'an instance that prints a number, and is none',
    new (class {
      n = 1;
      toString() {
        return '0';
      }
      toJSON() {}
    })(),
    {},
  ],
  [
    'an instance with has and entries, and no get',
    new (class {
      n = 0;
      has() {}
      entries() {
        return [];
      }
      *[Symbol.iterator]() {}
    })(),
    { 'v.n': 'zero' },
  ],
])('%s', (_, value, kinds) => {
  expect(inside(value)).toEqual(kinds);
});

test("a field that hides its class's getter is found once", () => {
  class Dto {
    get id() {
      return 1;
    }
  }
  expect(
    findDefaults(Object.defineProperty(new Dto(), 'id', { value: 0, enumerable: true })),
  ).toHaveLength(1);
});

test.each([
  ['a list', Object.defineProperty([1], 0, { get: () => JSON.parse('') }), 'v[0]'],
  [
    'an instance',
    new (class {
      get a() {
        return JSON.parse('');
      }
    })(),
    'v.a',
  ],
])('a getter that throws in %s is unreadable', (_, value, path) => {
  expect(inside(value)).toEqual({ [path]: 'unreadable' });
});

test('an empty Map has no entry "size"', () => {
  expect({ map: new Map() }).not.toHavePropertiesSet(['map.size'], { allow: ['zero', 'empty'] });
});

test.each([
  ['a day before year 1', new Date('0000-12-31T00:00:00Z'), true],
  ['a day after', new Date('0001-01-02T00:00:00Z'), true],
  ['more than a day after', new Date('0001-01-02T00:00:01Z'), false],
  ['the epoch in a zone with seconds', '1970-01-01T00:19:32+00:19:32', true],
  ['the epoch a second before a zone with seconds', '1969-12-31T23:59:30-00:00:30', true],
])('%s', (_, value, isZero) => {
  expect(inside(value)).toEqual(isZero ? { v: 'zero-date' } : {});
});
