// How two results are read and told apart.
import { configure, mappingOf } from 'jest-dto-matchers';
import { runNode } from '../support/children';
import { failureOf } from '../support/failure';
import { faultsOf, verdictOf } from '../support/mappers';

/** What each path follows, where the result is one value while the flag is on, and another once it is off. */
const followed = (on: () => object, off: () => object) =>
  Object.entries(mappingOf((r: { flag: boolean }): object => (r.flag ? on() : off())))
    .filter(([, fields]) => fields.length > 0)
    .map(([path]) => path);

class Point {
  constructor(fields) {
    Object.assign(this, fields);
  }
}
const noop = () => {};

test.each([
  ['keys in another order', { a: 1, b: 2 }, { b: 2, a: 1 }, []],
  ['keys in another order, with one change', { a: 1, b: 2 }, { b: 3, a: 1 }, ['b']],
  ['two properties that swap their values', { a: 1, b: 2 }, { a: 2, b: 1 }, ['a', 'b']],
  ['a key that comes', { a: 1 }, { a: 1, b: 2 }, ['b']],
  ['a key that comes first', { a: 1 }, { b: 2, a: 1 }, ['b']],
  ['a key that goes', { a: 1, b: 2 }, { a: 1 }, ['b']],
  ['a key in place of another', { a: 1 }, { b: 1 }, ['a', 'b']],
  ['absence and undefined', { a: 1 }, { a: 1, b: undefined }, []],
  ['a function', { a: 1, f: noop }, { a: 1, f: () => {}, g: noop }, []],
  ['an element', { l: [1, 2] }, { l: [1, 3] }, ['l[*]']],
  ['two elements', { l: [1, 2] }, { l: [3, 4] }, ['l[*]']],
  ['an element more', { l: [1] }, { l: [1, 2] }, ['l']],
  ['an element less', { l: [1, 2] }, { l: [1] }, ['l']],
  ['the order of a list', { l: [1, 2, 3] }, { l: [2, 1, 3] }, ['l']],
  [
    'the order of a list of objects',
    { l: [{ n: 1 }, { n: 2 }] },
    { l: [{ n: 2 }, { n: 1 }] },
    ['l'],
  ],
  [
    'values that move between elements',
    {
      l: [
        { n: 1, s: 1 },
        { n: 2, s: 2 },
      ],
    },
    {
      l: [
        { n: 2, s: 1 },
        { n: 1, s: 2 },
      ],
    },
    ['l[*].n'],
  ],
  [
    'values that move between the keys of a Map',
    new Map([
      ['a', 1],
      ['b', 2],
    ]),
    new Map([
      ['a', 2],
      ['b', 1],
    ]),
    ['*'],
  ],
  ['a list that becomes an object', { l: [1] }, { l: { 0: 1 } }, ['l']],
  ['a Set that becomes a Map', { l: new Set([1]) }, { l: new Map([[0, 1]]) }, ['l']],
  ['an object that becomes a date', { at: { n: 1 } }, { at: new Date(1) }, ['at']],
  ['an equal date', { at: new Date(1), a: 1 }, { at: new Date(1), a: 2 }, ['a']],
  [
    'a field of an instance',
    { p: new Point({ f: noop, x: 1, y: 1 }) },
    { p: new Point({ f: noop, x: 1, y: 2 }) },
    ['p.y'],
  ],
  [
    'a field that an instance lacks',
    { p: new Point({ x: 1, y: 1 }) },
    { p: new Point({ x: 1 }) },
    ['p.y'],
  ],
  ['a field that a nested object lacks', { p: { x: 1, y: 1 } }, { p: { x: 1 } }, ['p.y']],
  [
    'a bigint inside a single value',
    { b: BigInt64Array.of(1n) },
    { b: BigInt64Array.of(2n) },
    ['b'],
  ],
])('%s', (_, on, off, paths) => {
  expect(
    followed(
      () => on,
      () => off,
    ),
  ).toEqual(paths);
});

test('an object that stands twice is read at both places, and a cycle once', () => {
  const mapper = (r: { n: number }): object => {
    const shared = { n: r.n };
    const result = { a: shared, b: shared };
    return Object.assign(result, { self: result });
  };
  expect(mappingOf(mapper)).toEqual({ 'a.n': ['n'], 'b.n': ['n'], self: [] });
});

test('a record that gains a key follows what gave it', () => {
  const mapper = (r: { on: boolean }): { all: Record<string, number> } => ({
    all: r.on ? { a: 1 } : { a: 1, b: 1 },
  });
  expect(mappingOf(mapper)).toEqual({ all: ['on'], 'all.*': [] });
});

test('the fields of a path are in the order of the source, and those of later branches last', () => {
  const mapper = (r: { a: number; b: { x: number } | { y: number }; c: number }) => ({
    n: r.a + ('x' in r.b ? r.b.x : r.b.y) + r.c,
  });
  expect(mappingOf(mapper)).toEqual({ n: ['a', 'b.x', 'c', 'b.y'] });
});

test('a hole, undefined and a getter that throws are each reported as what they are', () => {
  const mapper = (r: { id: number }): object => ({
    id: r.id,
    holes: Array(1),
    blanks: [undefined],
    blank: undefined,
    get broken() {
      throw new RangeError('no');
    },
  });
  expect(failureOf(() => expect(mapper).toMapEveryField()).match(/(?<=^\+ ).*never.*/gm)).toEqual([
    'holes[*]: never set: missing',
    'blanks[*]: never set: undefined',
    'blank: never set: undefined',
    'broken: never set: threw RangeError: no',
  ]);
});

test('a result is read through unwrap in each run', () => {
  const boxes = new WeakMap();
  const box = (value) => {
    const made = { label: 'a box' };
    return (boxes.set(made, { label: value }), made);
  };
  const restore = configure({ unwrap: (object) => boxes.get(object) ?? object });
  try {
    const mapper = (r: { on: boolean }): object => ({ box: box(r.on ? 'a box' : 'other') });
    expect(mappingOf(mapper)).toEqual({ 'box.label': ['on'] });
  } finally {
    restore();
  }
});

test('a result is judged by the branch of its type that it takes in each run', () => {
  type Dto = { kind: 'a'; inner: { x: number } } | { kind: 'b'; inner: { x: number; y?: number } };
  const mapper = (r: { kind: 'a' | 'b'; x: number }): Dto => ({ kind: r.kind, inner: { x: r.x } });
  expect(faultsOf(() => expect(mapper).toMapEveryField())).toEqual(['inner.y: never set']);
});

test('a deep result is read to its end, unless it is excepted', () => {
  const chain = (levels, end) => (levels > 0 ? { next: chain(levels - 1, end) } : end);
  const mapper = (r: { id: number; n: number }): object => ({ id: r.id, deep: chain(9, r.n) });
  expect(mapper).toMapEveryField();
  expect(faultsOf(() => expect(mapper).toMapEveryField({ except: ['deep'] }))).toEqual([
    'n: dropped',
  ]);
});

test('what was garbled before a field was left out is not blamed on it', () => {
  expect((r: { n?: number }) => ({ l: r.n === undefined ? [NaN] : [NaN, r.n] })).toMapEveryField();
});

describe('a clock', () => {
  /** It ticks once, just before the call with this number. */
  const tickingAt = (tick: number) => {
    let calls = 0;
    return () => 1_700_000_000_000 + (++calls >= tick ? 900 : 0);
  };
  const FORMS = [
    ['a number', (time) => time],
    ['a Date', (time) => new Date(time)],
    ['text', (time) => new Date(time).toISOString()],
  ];

  test.each(FORMS)('as %s hides no field that is added to it', (_, form) => {
    const now = tickingAt(2);
    expect((r: { ttl: number }): object => ({ at: form(now() + r.ttl * 1000) })).toMapEveryField();
  });

  test('passes for no field, in whichever run it ticks', () => {
    type Row = { lost: number; a: number; b: number };
    for (let tick = 2; tick < 50; tick++) {
      const now = tickingAt(tick);
      const mapper = (r: Row) => ({ at: now(), a: r.b, b: r.a });
      expect([tick, verdictOf(() => expect(mapper).toMapEveryField())]).toEqual([
        tick,
        ['a: crossed', 'b: crossed', 'lost: dropped'],
      ]);
    }
  });

  test('that leaps ahead is taken for random', () => {
    let calls = 0;
    const mapper = (r: { ttl: number }) => ({ at: 1e6 + 1e9 * ++calls + (r.ttl % 1000) * 1e10 });
    expect(faultsOf(() => expect(mapper).toMapEveryField())).toEqual(['ttl: dropped']);
  });
});

test('a promise in the result that rejects does not end the process', () => {
  const script = `
    const mapper = ({ n }) => ({ n, later: Promise.reject(new Error('no')) });
    console.log(require('jest-dto-matchers').mappingOf(mapper, { from: { n: 1 } }).n);`;
  expect(runNode(['-e', script])).toMatchObject({ status: 0, stdout: "[ 'n' ]\n" });
});

test('the first element that differs is the one that a report shows', () => {
  const check = () => expect((r: { l: number[] }) => [...r.l]).toMapEveryField({ drops: ['l[*]'] });
  expect(failureOf(check)).toContain('if it is 4738, [*] goes from 101 to 4738');
});

test('a flag that seldom differs between runs passes for no leak, in whichever run it does', () => {
  type Row = { id: number; pin: string };
  for (let odd = 2; odd < 30; odd++) {
    let calls = 0;
    const mapper = (r: Row) => ({ id: r.id, sampled: ++calls === odd ? 'yes' : 'no' });
    const verdict = verdictOf(() => expect(mapper).toMapEveryField({ drops: ['pin'] }));
    expect([odd, verdict]).toEqual([odd, []]);
  }
});

test('an optional id that only decides whether there is a fresh one is dropped', () => {
  const fresh = () => String(Math.random());
  const replacing = (r: { id?: string; n: number }) => ({ id: r.id && fresh(), n: r.n });
  expect(faultsOf(() => expect(replacing).toMapEveryField())).toEqual(['id: dropped']);
  expect((r: { id?: string; n: number }) => ({ id: r.id ?? fresh(), n: r.n })).toMapEveryField();
});
