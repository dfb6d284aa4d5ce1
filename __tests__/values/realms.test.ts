import { runInNewContext } from 'node:vm';
import { kindsOf } from '../support/failure';

const SOURCE = `({
  at: new Date(0), bad: new Date(NaN), later: new Date(1), list: [0], none: [], pattern: /a/,
  map: new Map([['a', '']]), set: new Set(), bytes: new Uint8Array(0), full: new Uint8Array(1),
})`;
const KINDS = {
  at: 'zero-date',
  bad: 'invalid-date',
  'list[0]': 'zero',
  none: 'empty',
  'map.a': 'blank',
  set: 'empty',
  bytes: 'empty',
};

/** A proxy all the way down, as reactive libraries make them. */
function watched(value) {
  if (typeof value !== 'object' || value === null) return value;
  return new Proxy(value, {
    get: (target, key) =>
      typeof target[key] === 'function' ? target[key].bind(target) : watched(target[key]),
    set: () => false,
    defineProperty: () => false,
    deleteProperty: () => false,
  });
}

afterEach(() => jest.useRealTimers());

test.each([
  ["the test's realm", () => eval(SOURCE)],
  ['a vm context', () => runInNewContext(SOURCE)],
  ['structuredClone', () => structuredClone(eval(SOURCE))],
  ['behind proxies', () => watched(eval(SOURCE))],
  ['under fake timers', () => jest.useFakeTimers() && eval(SOURCE)],
])('the verdict is the same from %s', (_, make) => {
  expect(kindsOf(make())).toEqual(KINDS);
});

test("the verdict is the same from a fetch response's json()", async () => {
  const response = await fetch('data:application/json,{"none":[],"user":{"id":0}}');
  expect(kindsOf(await response.json())).toEqual({ none: 'empty', 'user.id': 'zero' });
});

test('a proxy that throws on unknown keys is asked for none', () => {
  const strict = new Proxy({ id: 0 }, { get: (target, key) => target[key].valueOf() });
  expect(kindsOf({ strict })).toEqual({ 'strict.id': 'zero' });
});
