// What makes two failures of a scope one entry, and what an entry says of where it was.
import { softly } from 'jest-dto-matchers';
import { z } from 'zod';
import { failureOf, rejectionOf } from '../support/failure';

const usersOf = (length) =>
  Array.from({ length }, (_, n) => ({ id: n + 1, email: '', token: `t${n}` }));
const titlesOf = (message) =>
  message.match(/^\d+\) .*/gm).map((title) => title.replace(/ \S+:\d+:\d+/, ''));
const titlesFor = (rows, callback) =>
  titlesOf(failureOf(() => expect(rows).toAllSatisfy(callback)));

describe.each([20, 50, 51])('of %i rows', (length) => {
  const ONE_ENTRY = [`1) [*] (${length} times, first at [0])`];

  test.each([
    (user) => expect(user).toHavePropertiesSet(['id', 'email']),
    (user) => expect(user).toHavePropertiesUnset(['token']),
    (user) => expect(user).toHaveShape(z.object({ id: z.number(), email: z.string() })),
    (user) => expect(user).toEqual({ ...user, email: 'a@b' }),
    (user) => expect(user).toSatisfy(() => expect(user).toHavePropertiesSet(['id', 'email'])),
  ])('those with the same findings are one entry: %#', (callback) => {
    expect(titlesFor(usersOf(length), callback)).toEqual(ONE_ENTRY);
  });

  test('one with another finding is not folded away', () => {
    const users = usersOf(length + 1).with(length, { id: 0, email: '' });
    expect(titlesFor(users, (user) => expect(user).toHavePropertiesSet(['id', 'email']))).toEqual([
      ...ONE_ENTRY,
      `2) [${length}]`,
    ]);
  });
});

test('nor is it in a flood of failures that each have a value of their own', () => {
  const users = usersOf(200).with(150, { id: 151, email: 'a@b', token: 't' });
  expect(
    titlesFor(users, (user) => expect(user).toEqual({ ...user, token: '', email: '' })),
  ).toEqual(['1) [*] (199 times, first at [0])', '2) [150]']);
});

describe("a helper's caller", () => {
  function expectId(id) {
    expect(id).toBeGreaterThan(0);
  }
  const expectUser = (user) => [user.id].forEach(expectId);
  const callersIn = (message) =>
    [...message.matchAll(/Called from \S+entries.test.ts:\d+:\d+\n *(.*)/g)].map(
      ([, line]) => line,
    );

  test("is named by the callback's own line", () => {
    const message = failureOf(() =>
      softly(() => {
        expectId(0);
        expectUser({ id: 0 });
      }),
    );
    expect(callersIn(message)).toEqual(['expectId(0);', 'expectUser({ id: 0 });']);
  });

  test('also after an await', async () => {
    const expectLater = async (id) => expectId(await id);
    const checking = softly(async () => {
      await expectLater(0);
    });
    expect(callersIn(await rejectionOf(checking))).toEqual(['await expectLater(0);']);
  });

  test('keeps two calls apart when their failures fold', () => {
    const check = () => {
      expectId(0);
      expectId(0);
    };
    expect(titlesFor(Array(9).fill(1), check)).toEqual([
      '1) [*] (9 times, first at [0])',
      '2) [*] (9 times, first at [0])',
    ]);
  });

  test('is not named for an arrow inside the callback', () => {
    const message = failureOf(() =>
      softly(() => {
        [0].forEach((id) => {
          expect(id).toBe(1);
        });
      }),
    );
    expect(message).not.toContain('Called from');
  });
});
