// The mapper gets copies of a source, and its fields are found in the original.
import { mappingOf } from 'jest-dto-matchers';
import moment from 'moment';
import { faultsOf } from '../support/mappers';

/** The argument of the mapper's first call. */
function copyOf(from) {
  const copies = [];
  mappingOf((row: object) => ({ n: copies.push(row) && 1 }), { from });
  return copies[0];
}

test('a value that has methods to change it is copied, and any other is shared', () => {
  const cloneable = Object.assign(/a/, { clone: () => /a/ });
  const from = { at: new Date(1), day: moment('2020-05-05'), bytes: Uint8Array.of(1), cloneable };
  const copy = copyOf(from);
  expect(copy).toEqual(from);
  expect(Object.keys(from).filter((key) => copy[key] === from[key])).toEqual(['cloneable']);
});

test('a set keeps the order of its members', () => {
  expect([...copyOf({ set: new Set([1, { n: 2 }, 3]) }).set]).toEqual([1, { n: 2 }, 3]);
});

test('hidden properties and functions come along, and are no fields', () => {
  const mark = Symbol('mark');
  const load = () => 1;
  const from = Object.defineProperty({ id: 1, load, [mark]: 2 }, 'hidden', { value: 3 });
  expect(Object.getOwnPropertyDescriptors(copyOf(from))).toEqual(
    Object.getOwnPropertyDescriptors(from),
  );
  expect((r: { id: number }) => ({ id: r.id })).toMapEveryField({ from });
});

test('an object with seconds alone is no Timestamp, and stays whole', () => {
  class Span {
    seconds = 5;
    toJSON() {
      return `PT${this.seconds}S`;
    }
  }
  expect(mappingOf((r: object): object => ({ ...r }), { from: { span: new Span() } })).toEqual({
    span: ['span'],
  });
});

describe('a value that is given is taken for the branch that it fits', () => {
  const triedFor = (from: { a: string | Date | number | { n: number } | number[] }) => {
    const sorts = [];
    const mapper = (r: typeof from) => (sorts.push(r.a.constructor.name), { ...r });
    mappingOf(mapper, { from });
    return sorts.filter((sort, n) => sort !== sorts[n - 1] && sort !== sorts[0]);
  };
  const ALL = ['String', 'Date', 'Number', 'Object', 'Array'];

  test.each([['x'], [new Date(1)], [5], [{ n: 1 }], [[1]]])(
    '%j, so each other branch is tried once',
    (a) => {
      expect(triedFor({ a })).toEqual(ALL.filter((sort) => sort !== a.constructor.name));
    },
  );
});

test("a record's own keys are one field, beside the named ones", () => {
  type Row = { id: number; [key: string]: number };
  const check = () =>
    expect((r: Row) => ({ id: r.id })).toMapEveryField({ from: { id: 1, a: 2, b: 3 } });
  expect(faultsOf(check)).toEqual(['*: dropped']);
});

test.each([
  ['URLSearchParams', () => new URLSearchParams('a=1'), (it) => it.append('b', '2'), String],
  ['Headers', () => new Headers({ a: '1' }), (it) => it.append('b', '2'), (it) => [...it]],
  ['FormData', () => new FormData(), (it) => it.append('b', '2'), (it) => [...it]],
  ['URL', () => new URL('https://a.example/'), (it) => it.searchParams.append('b', '2'), String],
  [
    'ArrayBuffer',
    () => new ArrayBuffer(1),
    (it) => new Uint8Array(it).fill(7),
    (it) => [...new Uint8Array(it)],
  ],
  [
    'DataView',
    () => new DataView(new ArrayBuffer(1)),
    (it) => it.setInt8(0, 7),
    (it) => it.getInt8(0),
  ],
  ['RegExp', () => /a/g, (it) => (it.lastIndex = 1), (it) => it.lastIndex],
])('the mapper gets a copy of a %s', (_, make, change, read) => {
  const from = { id: 1, it: make() };
  mappingOf((r: typeof from) => (r.it && change(r.it), { id: r.id }), { from });
  expect(read(from.it)).toEqual(read(make()));
});
