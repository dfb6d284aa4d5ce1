// The package restates a little of jest-matcher-utils, so that it need not load it.
import { resolve } from 'node:path';
import { runNode } from '../support/children';
import { ask } from '../support/types';

test('a function paints its report with the colours that a matcher gets from Jest', () => {
  const script = `
    const utils = require('jest-matcher-utils');
    const { expectSet, matchers } = require('jest-dto-matchers');
    const messageOf = (call) => { try { call(); } catch ({ message }) { return message; } };
    const context = { promise: '', utils };
    const value = { id: 0, name: 'Ada' };
    console.log(JSON.stringify({
      ours: [['id', 'name'], []].map((paths) => messageOf(() => expectSet(value, paths))),
      theirs: [
        matchers.toHavePropertiesSet.call(context, value, ['id', 'name']).message(),
        messageOf(() => matchers.toHavePropertiesSet.call(context, value, [])),
      ],
    }));`;
  const { ours, theirs } = JSON.parse(
    runNode(['-e', script], { env: { FORCE_COLOR: '1', NO_COLOR: undefined } }).stdout,
  );
  const body = (message) => message.slice(message.indexOf('\n'));

  expect(ours.map(body)).toEqual(theirs.map(body));
  // Green, red, dim and bold.
  for (const code of [32, 31, 2, 1]) expect(ours.map(body).join()).toContain(`\x1b[${code}m`);
});

test('the types of its helpers fit ours', () => {
  const files = [resolve(__dirname, '../types/matcher-utils.ts')];
  expect(ask({ runner: 'jest-globals', files }).errors).toEqual([]);
});
