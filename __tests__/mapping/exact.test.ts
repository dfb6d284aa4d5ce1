import Decimal from 'decimal.js';
import { failureOf } from '../support/failure';

const pathsOf = (assertion) => failureOf(assertion).match(/(?<=^\+ ).+?(?=: )/gm);
const exact = true;

describe('a codec', () => {
  type Row = { names: string[]; offset: number | null; size: number; at: Date };
  const SOUND = {
    names: [(names) => JSON.stringify(names), (text) => JSON.parse(text)],
    offset: [(n) => ({ n }), ({ n }) => n],
    size: [String, Number],
    at: [(date) => date.getTime(), (time) => new Date(time)],
  };
  const tripOf = (faults, options) => () => {
    const convert = (side) => (row) =>
      Object.fromEntries(
        Object.entries({ ...SOUND, ...faults }).map(([key, pair]) => [key, pair[side](row[key])]),
      );
    expect((row: Row) => convert(0)(row)).toRoundTrip(convert(1), options);
  };

  test('that is sound passes', tripOf({}, { exact }));

  test.each([
    [
      'names',
      (names) => names.map((name) => `<${name}>`).join(),
      (text) => (text ? text.split(',').map((name) => name.slice(1, -1)) : []),
    ],
    ['offset', (n) => n ?? -1, (n) => (n === -1 ? null : n)],
    ['offset', (n) => n ?? -5, (n) => (n < 0 ? null : n)],
    ['size', String, parseInt],
    ['at', (date) => Math.floor(date / 1000), (seconds) => new Date(seconds * 1000)],
  ])('that spoils %s fails only with exact', (key, there, back) => {
    tripOf({ [key]: [there, back] }, {})();
    expect(pathsOf(tripOf({ [key]: [there, back] }, { exact }))).toEqual([key]);
  });

  test('may refuse such a value with an error of its own', () => {
    const whole = (n) => {
      if (!Number.isInteger(n) || n < 0) throw new Error('no size');
      return n;
    };
    tripOf({ size: [whole, (n) => n >>> 0] }, { exact })();
  });
});

describe('a clone', () => {
  type Trip = { at: Date; legs: { stops: string[] }[]; byName: Map<string, { km: number }> };

  test('must share no mutable object with its source', () => {
    const shallow = (trip: Trip) => ({ ...trip });
    const half = (trip: Trip) => ({
      at: new Date(trip.at),
      legs: trip.legs.map((leg) => ({ ...leg })),
      byName: new Map(trip.byName),
    });
    expect(shallow).toRoundTrip();
    expect(pathsOf(() => expect(shallow).toRoundTrip({ exact }))).toEqual(['at', 'legs', 'byName']);
    expect(pathsOf(() => expect(half).toRoundTrip({ exact }))).toEqual([
      'legs[*].stops',
      'byName.*',
    ]);
    expect(failureOf(() => expect((trip: Trip) => trip).toRoundTrip({ exact }))).toMatch(
      /- \(the whole value\): a copy\n\+ \(the whole value\): the source's own [^]*Options: exact/,
    );
    expect((trip: Trip) => structuredClone(trip)).toRoundTrip({ exact });
  });

  test('may share what cannot change, or is excepted', () => {
    const clone = (row: { price: Decimal; tags: string[] }) => ({ ...row });
    expect(clone).toRoundTrip({ exact, make: { Decimal }, except: ['tags'] });
  });

  test('is not asked for where there is a way back', () => {
    expect((trip: Trip) => [trip]).toRoundTrip(([trip]) => trip, { exact });
  });
});
