import { gapsOf } from 'jest-dto-matchers';
import { runNode } from '../__tests__/support/children';
import { failureOf, rejectionOf } from '../__tests__/support/failure';
import { project } from '../__tests__/support/projects';

type Grid = { cells: number; perRow: number };

function toRows({ cells, perRow }: Grid) {
  let rows = 0;
  for (let at = 0; at < cells; at += perRow) rows++;
  return { rows };
}

const STOPPED = /the mapper was stopped after \d+ s, as it does not return where perRow is 0/;

test('a loop without end is stopped, and the change that caused it is named', () => {
  expect(failureOf(() => expect(toRows).not.toMapEveryField())).toMatch(STOPPED);
  expect((r: Grid) => toRows({ ...r, perRow: Math.max(r.perRow, 1) })).toMapEveryField();
}, 60_000);

test('so it is in an async mapper, before its first await', async () => {
  expect(await rejectionOf(gapsOf(async (r: Grid) => toRows(r)))).toMatch(STOPPED);
}, 60_000);

test('under a debugger, a call may take as long as it likes', () => {
  const script = `
    const { gapsOf } = require('jest-dto-matchers');
    const pause = () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2500);
    console.log(gapsOf(({ n }) => (n === 0 && pause(), { n }), { from: { n: 1 } }));`;

  const cwd = project({ 'paused.js': script });
  expect(runNode(['--inspect=127.0.0.1:0', 'paused.js'], { cwd }).stdout).toBe('{}\n');
});

test('fake timers that advance by themselves may be waited for', async () => {
  jest.useFakeTimers({ advanceTimers: true });
  let calls = 0;
  const mapper = async (r: { id: number }) => {
    if (calls++ === 0) await new Promise((resolve) => setTimeout(resolve, 1200));
    return { id: r.id };
  };
  expect(await gapsOf(mapper).finally(() => jest.useRealTimers())).toEqual({});
}, 60_000);

test('a mix that does not return does not end the search for a leak', () => {
  type Row = Grid & { a: boolean; b: boolean; pin: string };
  const mapper = (r: Row) => ({
    ...toRows({ ...r, perRow: r.perRow || 1 }),
    flags: [r.a, r.b],
    note: r.a && !r.b && r.pin.length < 3 ? r.pin : 'none',
  });
  expect(gapsOf(mapper, { drops: ['pin'] })).toEqual({ 'not dropped': ['pin'] });
}, 60_000);
