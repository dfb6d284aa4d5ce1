import { filled } from 'jest-dto-matchers';
import { z } from 'zod';
import { verdictOf } from '../__tests__/support/mappers';
import { rulesOf } from './support/rules';

const CASES = 400;
const copyOf = (row, keys) => Object.fromEntries(keys.map((key) => [key, row[key]]));
const untyped = (mapper, options) => () =>
  expect(mapper as (source: object) => object).toMapEveryField(options);

// The manual publishes these shares.
describe.each([
  [2, 1, 1],
  [3, 0.99, 1],
  [4, 0.99, 0.99],
])('of random rules with %i terms', (terms, passing, found) => {
  const rules = rulesOf(terms, CASES);
  const shareOf = (isRight) => {
    const share = rules.filter(isRight).length / CASES;
    // The docs quote these.
    process.stdout.write(`${expect.getState().currentTestName}: ${share}\n`);
    return share;
  };

  test('the sound mappers pass', () => {
    const passes = ({ shape, keys, ruleKeys, holds }) => {
      const others = keys.filter((key) => !ruleKeys.includes(key));
      const mapper = (row) => ({ ...copyOf(row, others), holds: holds(row) });
      return verdictOf(untyped(mapper, { from: filled(z.object(shape)) })).length === 0;
    };
    expect(shareOf(passes)).toBeGreaterThanOrEqual(passing);
  });

  test('the secrets that they guard are not dropped', () => {
    const isCaught = ({ shape, keys, holds }) => {
      const mapper = (row) => ({ ...copyOf(row, keys), note: holds(row) ? row.secret : 'none' });
      const from = filled(z.object({ ...shape, secret: z.string() }));
      return `${verdictOf(untyped(mapper, { from, drops: ['secret'] }))}` === 'secret: not dropped';
    };
    expect(shareOf(isCaught)).toBeGreaterThanOrEqual(found);
  });
});

test('a field that a rule does not mention is the one finding', () => {
  for (const { shape, keys, ruleKeys, holds } of rulesOf(2, 25)) {
    const [lost, ...others] = keys.filter((key) => !ruleKeys.includes(key));
    const mapper = (row) => ({ ...copyOf(row, others), holds: holds(row) });
    expect(verdictOf(untyped(mapper, { from: filled(z.object(shape)) }))).toEqual([
      `${lost}: dropped`,
    ]);
  }
});
