import { configure, filled } from 'jest-dto-matchers';
import { failureOf } from '../support/failure';
import { faultsOf } from '../support/mappers';

const rowOf = (size) =>
  Object.fromEntries(Array.from({ length: size }, (_, n) => [`field${n}`, n + 1]));
const untyped = (mapper, options) =>
  expect(mapper as (source: object) => object).toMapEveryField(options);

test('a source has at most 5,000 fields', () => {
  expect(failureOf(() => untyped((row) => row, { from: rowOf(5001) }))).toMatch(
    /Matcher error: the source has more than 5,000 fields/,
  );
});

test('a result has at most 200 levels, unless they are excepted', () => {
  const chain = (levels) => (levels > 0 ? { next: chain(levels - 1) } : 1);
  const mapper = ({ id }) => ({ id, deep: chain(300) });
  expect(failureOf(() => untyped(mapper, { from: { id: 1 } }))).toMatch(
    /Matcher error: the result goes on past 200 levels/,
  );
  untyped(mapper, { from: { id: 1 }, except: ['deep'] });
});

test('from must have been awaited', () => {
  expect(failureOf(() => untyped((row) => row, { from: Promise.resolve({ id: 1 }) }))).toMatch(
    /Matcher error: option from/,
  );
});

test('a type that cannot be filled asks for from', () => {
  const mapper = (row: { id: number; nothing: [never] }) => ({ id: row.id });
  expect(failureOf(() => expect(mapper).toMapEveryField())).toMatch(
    /Matcher error: .*nothing.*from/s,
  );
});

test('a getter of the result that throws is never set', () => {
  const mapper = ({ id }) => ({
    id,
    get broken() {
      throw new Error('no');
    },
  });
  expect(faultsOf(() => untyped(mapper, { from: { id: 1 } }))).toEqual(['broken: never set']);
});

test("a result is read through the project's unwrap", () => {
  const restore = configure({ unwrap: (object) => ('boxed' in object ? object.boxed : object) });
  try {
    expect(
      faultsOf(() =>
        untyped(({ id }) => ({ id: { boxed: id }, name: { boxed: '' } }), { from: { id: 1 } }),
      ),
    ).toEqual(['name: never set']);
  } finally {
    restore();
  }
});

test('a URL, letters that are not ASCII, and a flag without a type each have another value', () => {
  const from = { url: new URL('https://a.example/'), city: 'Москва', isOn: true };
  untyped(({ url, city, isOn }) => ({ host: url.host, city, isOn }), { from });
  untyped(
    ({ url, ...rest }) => ({ ...rest, href: Object.assign(url, { hash: `${url.hash}x` }).href }),
    { from },
  );
  expect(from.url.hash).toBe('');
});

test('the source that a mapper throws on is shown up to its 50th field', () => {
  const reportFor = (size) =>
    failureOf(() => untyped(() => JSON.parse('{'), { from: rowOf(size) }));
  expect(reportFor(50)).toContain('field49: 50\n\n');
  expect(reportFor(51)).toContain('field49: 50\n  …\n');
});

test('a branch that is too large to fill is refused, like the first', () => {
  const $defs = Object.fromEntries(
    Array.from({ length: 20 }, (_, n) => {
      const inner = n > 0 ? { $ref: `#/$defs/t${n - 1}` } : { type: 'number' };
      return [`t${n}`, { type: 'object', properties: { a: inner, b: inner } }];
    }),
  );
  const from = filled({
    $defs,
    properties: { value: { anyOf: [{ type: 'string' }, { $ref: '#/$defs/t19' }] } },
  });
  expect(failureOf(() => untyped((row) => ({ ...row }), { from }))).toContain('too large to fill');
});
