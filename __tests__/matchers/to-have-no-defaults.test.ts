import { randomUUID } from 'node:crypto';
import { findDefaults } from 'jest-dto-matchers';
import { failureOf, findingsOf, kindsOf, misuseOf, pathsOf, rejectionOf } from '../support/failure';

test('reports the 18 paths of the reference case, in order', () => {
  class Plain {
    constructor(
      public Key = 0,
      public NestedProperty: object | null = null,
    ) {}
  }
  // prettier-ignore
  const reference = {
    i1: null, i2: 0, i3: 0, i4: 1, i5: 1,
    s1: null, s2: '', s3: 'hi',
    b1: null, b2: false, b3: false, b4: true, b5: true,
    n1: null, n2: new Plain(), n3: new Plain(10, {}),
    a1: null, a2: ['', 'hi', null], a3: [0, 11], a4: [new Plain(42)],
    g1: null, g2: '00000000-0000-0000-0000-000000000000', g3: randomUUID(),
  };
  const reported = findingsOf(() => expect(reference).toHaveNoDefaults());

  expect(reported.map((line) => /^\+ (.+?): /.exec(line)[1]).join(' ')).toBe(
    'i1 i2 i3 s1 s2 b1 b2 b3 n1 n2.Key n2.NestedProperty a1 a2[0] a2[2] a3[0] a4[0].NestedProperty g1 g2',
  );
});

describe('the matcher', () => {
  test('prints the findings only, then the options', () => {
    const dto = { id: 0, name: 'Ada', at: new Date(0), tags: [], note: null, on: false };
    const options = { except: ['note'], allow: ['false'], depth: 3, because: 'all is mapped' };
    expect(failureOf(() => expect(dto).toHaveNoDefaults(options))).toMatchInlineSnapshot(`
     "expect(received).toHaveNoDefaults()

     Found 3 defaults (because all is mapped)

     - Expected
     + Received

     - id: a non-zero number
     + id: 0
     - at: a non-zero date
     + at: 1970-01-01T00:00:00.000Z
     - tags: a non-empty collection
     + tags: []

     Options: allow false; except note; depth 3"
    `);
  });

  test('is turned round by .not', () => {
    expect({ id: 0 }).not.toHaveNoDefaults();
    expect(failureOf(() => expect({ id: 1 }).not.toHaveNoDefaults())).toMatchInlineSnapshot(`
     "expect(received).not.toHaveNoDefaults()

     Found no default"
    `);
  });

  test('works with .resolves and .rejects', async () => {
    await expect(Promise.resolve({ id: 1 })).resolves.toHaveNoDefaults();
    const error = Object.assign(new Error('No'), { status: 0 });
    expect(await rejectionOf(expect(Promise.reject(error)).rejects.toHaveNoDefaults())).toMatch(
      /^expect\(received\)\.rejects\.toHaveNoDefaults\(\)[^]*\+ status: 0$/,
    );
  });

  test('works as an asymmetric matcher', () => {
    expect([{ id: 1 }, { id: 0 }]).toEqual([
      expect.toHaveNoDefaults(),
      expect.not.toHaveNoDefaults(),
    ]);
    expect({ id: 0 }).not.toEqual(expect.toHaveNoDefaults());
  });

  test.each([
    [null, undefined, 'must be an object'],
    ['text', undefined, 'must be an object'],
    [Promise.resolve({ id: 1 }), undefined, 'is a promise: await it, or use .resolves'],
    [new Date(1), undefined, 'is a single value with no properties to check'],
    [{}, undefined, 'has nothing to check'],
    [[], { allow: ['empty'] }, 'has nothing to check'],
    [{ method() {} }, undefined, 'has nothing to check'],
    [{ id: 1 }, { except: ['id'] }, 'has nothing to check: every property is excepted'],
  ])('fails every way on %p with %p', (received, options, problem) => {
    expect(misuseOf(received, (it) => it.toHaveNoDefaults(options))).toBe(
      `received value ${problem}`,
    );
    expect([received]).not.toEqual([expect.toHaveNoDefaults(options)]);
    expect([received]).not.toEqual([expect.not.toHaveNoDefaults(options)]);
  });
});

describe('the walk', () => {
  test('enters maps by key and sets by index', () => {
    const map = new Map().set('a.b', 0).set(7, '').set('7', null).set({}, 0).set(true, 0);
    expect(pathsOf({ map, set: new Set([1, { id: 0 }]) })).toEqual([
      'map["a.b"]',
      'map["#7"]',
      'map["7"]',
      'map["#3"]',
      'map.true',
      'set[1].id',
    ]);
  });

  test('reads inherited keys and class getters, but no method or symbol', () => {
    class Base {
      #id = 0;
      get id() {
        return this.#id;
      }
      set writeOnly(_) {}
    }
    class Dto extends Base {
      name = '';
      [Symbol('hidden')] = 0;
      method() {}
    }
    expect(pathsOf(new Dto())).toEqual(['name', 'id']);
    expect(pathsOf(Object.assign(Object.create({ a: 0, b: 0 }), { b: 1 }))).toEqual(['a']);
  });

  test('reports a getter that throws, and goes on', () => {
    const dto = {
      get total() {
        throw new RangeError('no lines');
      },
      id: 0,
    };
    expect(findingsOf(() => expect(dto).toHaveNoDefaults())).toEqual([
      '+ total: threw RangeError: no lines',
      '+ id: 0',
    ]);
  });

  test('reports an object that cannot be opened', () => {
    const { proxy, revoke } = Proxy.revocable({}, {});
    revoke();
    expect(kindsOf({ proxy })).toEqual({ proxy: 'unreadable' });
  });

  test('tells a hole from undefined', () => {
    const sparse = Object.assign([undefined], { 2: 1 });
    expect(kindsOf(sparse)).toEqual({ '[0]': 'undefined', '[1]': 'missing' });
  });

  test('takes odd objects as they are', () => {
    expect(pathsOf(Object.assign(Object.create(null), { a: 0 }))).toEqual(['a']);
    expect(pathsOf(Object.freeze({ box: Object.freeze({ length: 0, width: 2 }) }))).toEqual([
      'box.length',
    ]);
    expect(pathsOf(JSON.parse('{"__proto__":{"a":0},"constructor":"","toJSON":0}'))).toEqual([
      '__proto__.a',
      'constructor',
      'toJSON',
    ]);
    expect(pathsOf({ range: { low: 0, high: 5 }, delay: { seconds: 0, minutes: 1 } })).toEqual([
      'range.low',
      'delay.seconds',
    ]);
  });

  test('ends cycles, and reports a shared object once', () => {
    const shared = { id: 0 };
    const root = { self: {}, a: shared, b: shared, last: '' };
    root.self = root;
    expect(pathsOf(root)).toEqual(['a.id', 'last']);
  });

  test('reports each property that holds the same default object', () => {
    const none = [];
    expect(pathsOf({ a: none, b: none })).toEqual(['a', 'b']);
  });

  test.each([1, 100])('excuses a shared object of %d keys only at the path named', (size) => {
    const shared = { inner: { id: 0 }, ...Array(size).fill(1) };
    expect(pathsOf({ a: shared, b: shared }, { except: ['a.inner.id'] })).toEqual(['b.inner.id']);
    expect(pathsOf({ a: { deep: shared }, b: shared }, { depth: 3 })).toEqual(['b.inner.id']);
  });
});

describe('findDefaults', () => {
  test('gives path, kind and value', () => {
    expect(findDefaults({ id: 0, lines: [{ sku: ' ' }] })).toStrictEqual([
      { path: 'id', kind: 'zero', value: 0 },
      { path: 'lines[0].sku', kind: 'blank', value: ' ' },
    ]);
  });

  test('finds nothing in an empty object, but refuses what is no object', () => {
    expect(findDefaults({})).toEqual([]);
    expect(failureOf(() => findDefaults(undefined))).toMatchInlineSnapshot(`
     "findDefaults(value)

     Matcher error: received value must be an object

     Received: undefined"
    `);
    expect(failureOf(() => findDefaults(Promise.resolve({})))).toContain('is a promise');
  });
});
