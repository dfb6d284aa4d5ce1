// Races this build against an earlier one, each registered under a name of its own.
import * as now from 'jest-dto-matchers';
import type { Page } from './entities';
import { callerOf, copyRow, flatSchema, payload, pushSchema, toCamelCase } from './mappers';
import { race, record } from './measure';
import { makeOrders } from './orders';

const earlier = jest.requireActual(process.env.BENCH_EARLIER);

/** Times one task in both builds. `prepare` is given each package, and a way to call its matchers. */
function raceBuilds(title, prepare, rounds) {
  const taskOf = (name, build) => {
    const check = (matcher, value, options?) => {
      expect.extend({ [name]: build.matchers[matcher] });
      return callerOf(name, value, options);
    };
    return prepare(build, check);
  };
  const times = race({ now: taskOf('now', now), then: taskOf('then', earlier) }, rounds);
  record('earlier', { [title]: times.now / times.then });
}

test('the plain walk', () => {
  const orders = makeOrders(10_000);
  const prepare = (_, check) => check('toHaveNoDefaults', orders);
  raceBuilds('The plain walk', prepare, { rounds: 61, warmUp: 10 });
});

const withoutFirst = ({ ...row }) => (delete row.field0, row);
const restAfterFirst = new Function('{ field0, ...rest }', 'return rest');
const toPicked = (size) =>
  new Function(
    'row',
    `return { ${Array.from({ length: size - 1 }, (_, n) => `field${n + 1}: row.field${n + 1}`)} }`,
  );

test.each([
  ['No suspect, a push event', toCamelCase, pushSchema, payload, []],
  ['No suspect, 24 fields', copyRow, flatSchema(24), undefined, []],
  ['One of 24 in drops, unread', toPicked(24), flatSchema(24), undefined, ['field0']],
  ['One of 24 in drops, read by a spread', withoutFirst, flatSchema(24), undefined, ['field0']],
  ['One of 24 in drops, left out of a rest', restAfterFirst, flatSchema(24), undefined, ['field0']],
  ['One of 200 in drops, unread', toPicked(200), flatSchema(200), undefined, ['field0']],
])('%s', (title, mapper, source, overrides, drops) => {
  const prepare = ({ filled }, check) =>
    check('toMapEveryField', mapper, {
      from: filled(source, overrides),
      allow: ['null', 'empty'],
      drops,
    });
  raceBuilds(title, prepare, { rounds: 101, warmUp: 20 });
});

test('three fields of an entity graph', () => {
  const toDto = ({ id, text00, user }: Page) => ({ id, text00, by: user.text01 });
  const drops = ['*', '!id', '!text00', '!user.text01'];
  // Each build reads the types itself, which it does only for a call by the matcher's own name.
  const prepare =
    ({ matchers }) =>
    () => {
      expect.extend({ toMapEveryField: matchers.toMapEveryField });
      expect(toDto).toMapEveryField({ drops, thorough: true });
    };
  raceBuilds('Three fields of an entity graph', prepare, { rounds: 9, warmUp: 2 });
});
