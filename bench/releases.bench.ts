// Races this build against earlier releases, each registered under a name of its own.
import * as now from 'jest-dto-matchers';
import type { ITransactionResponse } from '../trials/node_modules/@paddle/paddle-node-sdk/dist/types/types/index.js';
import { Transaction } from '../trials/node_modules/@paddle/paddle-node-sdk/dist/cjs/entities/index.js';
import type * as paddle from '../trials/node_modules/@paddle/paddle-node-sdk/dist/types/entities/index.js';
import type { Page } from './entities';
import { callerOf, copyRow, flatSchema, payload, pushSchema, toCamelCase } from './mappers';
import { race, record } from './measure';
import { makeOrders } from './orders';

const paths = JSON.parse(process.env.BENCH_RELEASES);
const [first, second, third] = [paths.first, paths.second, paths.third].map((path) =>
  jest.requireActual(path),
);

/** Times one task in this build and in a release. `prepare` is given each package and its `expect`. */
function against(release, group, prepare, rounds) {
  const taskOf = (name, build) => {
    const check = (matcher, value, options?) => {
      expect.extend({ [name]: build.matchers[matcher] });
      return callerOf(name, value, options);
    };
    return prepare(build, check);
  };
  record(group, race({ now: taskOf('now', now), then: taskOf('then', release) }, rounds));
}

test('the plain walk', () => {
  const orders = makeOrders(10_000);
  against(first, 'walk then', (_, check) => check('toHaveNoDefaults', orders), {
    rounds: 61,
    warmUp: 10,
  });
});

const withoutFirst = ({ ...row }) => (delete row.field0, row);
const restAfterFirst = new Function('{ field0, ...rest }', 'return rest');
const toPicked = (size) =>
  new Function(
    'row',
    `return { ${Array.from({ length: size - 1 }, (_, n) => `field${n + 1}: row.field${n + 1}`)} }`,
  );

// These come first, so that neither build has checked a mapper that the other has not.
test.each([
  ['push, no suspect', toCamelCase, pushSchema, payload, []],
  ['flat, no suspect', copyRow, flatSchema(24), undefined, []],
  ['drops, unread', toPicked(24), flatSchema(24), undefined, ['field0']],
  ['drops, read', withoutFirst, flatSchema(24), undefined, ['field0']],
  ['drops, rest', restAfterFirst, flatSchema(24), undefined, ['field0']],
  ['drops, wide', toPicked(200), flatSchema(200), undefined, ['field0']],
])('%s', (group, mapper, source, overrides, drops) => {
  const prepare = ({ filled }, check) =>
    check('toMapEveryField', mapper, {
      from: filled(source, overrides),
      allow: ['null', 'empty'],
      drops,
    });
  against(third, group, prepare, { rounds: 101, warmUp: 20 });
});

test.each([
  ['push then', toCamelCase, pushSchema, payload, { rounds: 15, warmUp: 5 }],
  ['flat then', copyRow, flatSchema(200), undefined, { rounds: 15, warmUp: 5 }],
  ['wide then', copyRow, flatSchema(2000), undefined, { rounds: 3, warmUp: 0 }],
])('%s', (group, mapper, source, overrides, rounds) => {
  const prepare = ({ filled }, check) =>
    check('toMapEveryField', mapper, { from: filled(source, overrides), allow: ['null', 'empty'] });
  against(second, group, prepare, rounds);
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
  against(third, 'graph then', prepare, { rounds: 3, warmUp: 1 });
});

test("Paddle's Transaction", () => {
  const source = now.schemaOf<ITransactionResponse>();
  const schema = now.schemaOf<paddle.Transaction>();
  const findings = [];
  const prepare = ({ filled }, check) => {
    const run = check('toMapEveryField', (response) => new Transaction(response), {
      from: filled(source),
      schema,
    });
    const found = new Set();
    findings.push(found);
    return () =>
      found.add(
        messageOf(run)
          .match(/^\S*\+ .*/gm)
          .sort()
          .join('\n'),
      );
  };
  against(second, 'paddle then', prepare, { rounds: 3, warmUp: 1 });
  expect(findings[0]).toEqual(findings[1]);
});

test('refusing a type that doubles at each of 24 levels', () => {
  const pair = (inner) => ({
    type: 'object',
    properties: { a: inner, b: inner },
    required: ['a', 'b'],
  });
  const schema = Array.from({ length: 24 }).reduce(pair, { type: 'string' });
  const prepare =
    ({ filled }) =>
    () =>
      expect(() => filled(schema)).toThrow('more than 100,000 values');
  against(second, 'refusal then', prepare, { rounds: 3, warmUp: 0 });
});

function messageOf(failing) {
  try {
    failing();
  } catch ({ message }) {
    return message;
  }
}
