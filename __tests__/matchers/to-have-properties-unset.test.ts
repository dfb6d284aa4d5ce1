import { configure } from 'jest-dto-matchers';
import { failureOf, findingsOf, misuseOf } from '../support/failure';

const setIn = (value, paths, options?) =>
  findingsOf(() => expect(value).toHavePropertiesUnset(paths, options));

test('passes only if each path is absent or default', () => {
  const body = { password: 'hunter2', token: '', card: null };
  expect(body).toHavePropertiesUnset(['token', 'card', 'card.number', 'nothing.here']);
  expect(body).not.toHavePropertiesUnset(['password', 'token']);
  expect(
    failureOf(() =>
      expect(body).toHavePropertiesUnset(['password', 'token'], { because: 'it is public' }),
    ),
  ).toMatchInlineSnapshot(`
   "expect(received).toHavePropertiesUnset(paths)

   1 property is set (because it is public)

   - Expected
   + Received

   - password: nothing, or a default
   + password: set: "hunter2""
  `);
  expect(failureOf(() => expect(body).not.toHavePropertiesUnset(['token']))).toContain(
    'Every named property is unset',
  );
});

test('finds a name at any depth, however it is spelt, in document order', () => {
  class Card {
    #hash = 'c';
    get passwordHash() {
      return this.#hash;
    }
  }
  const body = {
    users: [{ password_hash: 'a' }, { PasswordHash: null }],
    byId: new Map([['x', { 'password-hash': 'b' }]]),
    cards: new Set([new Card()]),
    passwordHashed: true,
  };
  expect(setIn(body, ['**.passwordHash'])).toEqual([
    '+ users[0].password_hash: set: "a"',
    '+ byId.x["password-hash"]: set: "b"',
    '+ cards[0].passwordHash: set: "c"',
  ]);
});

test('a star is every property', () => {
  expect({ a: 0, b: [], method() {} }).toHavePropertiesUnset(['*']);
  expect(setIn({ a: 0, b: { c: 0 } }, ['*'])).toEqual(['+ b: set: {"c": 0}']);
});

test('a path may name a hidden property, or a key with a dot', () => {
  expect(setIn({ error: new Error('no') }, ['**.stack'])).toEqual([
    expect.stringMatching(/^\+ error.stack/),
  ]);
  expect(setIn({ '@odata.id': 'x' }, ['@odata.id'])).toEqual(['+ ["@odata.id"]: set: "x"']);
});

test('one leak in each row is one entry', () => {
  const rows = Array.from({ length: 20 }, (_, n) => ({ token: `t${n}` }));
  expect(setIn(rows, ['[*].token'])).toEqual(['+ [*].token: set: "t0" (20 times, first at [0])']);
});

test('a kind that is allowed counts as set, and the except of the project hides nothing', () => {
  const restore = configure({ allow: { isAdmin: ['false'] }, except: ['pin'] });
  try {
    expect(setIn({ isAdmin: false, isBot: false, pin: 1 }, ['*'])).toEqual([
      '+ isAdmin: set: false',
      '+ pin: set: 1',
    ]);
  } finally {
    restore();
  }
  expect({ note: 'undefined' }).toHavePropertiesUnset(['note'], { disguised: true });
});

test('ends in a cycle and in a deep chain, and refuses a getter without end', () => {
  const chain = Array.from({ length: 50_000 }).reduce((next) => ({ next }), { pin: 1 });
  chain.self = chain;
  expect(setIn(chain, ['**.pin'])).toHaveLength(1);
  const endless = () => ({
    get next() {
      return endless();
    },
  });
  expect(failureOf(() => expect(endless()).toHavePropertiesUnset(['**.pin']))).toContain(
    '200,000 levels',
  );
});

test('a named getter that throws is no pass', () => {
  const body = {
    id: 1,
    get token() {
      throw new Error('closed');
    },
  };
  expect(setIn(body, ['token'])).toEqual(['+ token: unreadable: threw Error: closed']);
  expect(body).toHavePropertiesUnset(['**.pin']);
});

test.each([
  [{ a: 1 }, [], 'the list of paths is empty'],
  [{ a: 1 }, 'a', 'paths must be an array of paths'],
  [{ a: 1 }, [(v) => v.a], 'paths must be an array of paths'],
  [{}, ['a'], 'received value has nothing to check'],
  [[], ['[*].a'], 'received value has nothing to check'],
  ['{"a":1}', ['a'], 'received value must be an object'],
  [Promise.resolve({ a: 1 }), ['a'], 'received value is a promise: await it, or use .resolves'],
  [
    [{ a: 1 }],
    ['a'],
    'path "a" has a name where the received value is a list. Put [*] before the name',
  ],
  [
    { all: [{ a: 1 }] },
    ['**.all.a'],
    'path "**.all.a" has a name where all is a list. Put [*] before the name',
  ],
])('refuses %j with %p', (value, paths, cause) => {
  expect(misuseOf(value, (it) => it.toHavePropertiesUnset(paths))).toBe(cause);
});

test('works under .resolves and as an asymmetric matcher', async () => {
  await expect(Promise.resolve({ a: 0 })).resolves.toHavePropertiesUnset(['a']);
  expect([{ a: 0 }, { a: 1 }]).toEqual([
    expect.toHavePropertiesUnset(['a']),
    expect.not.toHavePropertiesUnset(['a']),
  ]);
  expect([null]).not.toEqual([expect.toHavePropertiesUnset(['a'])]);
});
