// A stale type would be a silent pass. The trials try the cache in whole runs of Jest and Vitest.
import { mkdirSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { runInThisContext } from 'node:vm';
import { schemaOf } from 'jest-dto-matchers';
import { TSCONFIG, project, write } from '../support/projects';

const CALL = 'schemaOf<Dto>()';
const folder = project({
  'tsconfig.json': TSCONFIG,
  'a.ts': `import { schemaOf } from 'jest-dto-matchers';\nimport type { Dto } from './dto';\n${CALL};`,
  'dto/index.ts': 'export interface Dto { one: 1 }',
  'other.test.ts': 'export const other = 1;',
  'helped.test.ts': 'export {}; // Its helper calls schemaOf.',
});
const cache = join(folder, 'node_modules/.cache/jest-dto-matchers');

/** Makes the call from its place in `a.ts`. */
function keysBy(read) {
  const code = `(schemaOf) =>\n\n${CALL.replace('<Dto>', '     ')}`;
  return Object.keys(runInThisContext(code, join(folder, 'a.ts'))(read).properties).join();
}

/** What a test file that starts now is told, and whether the compiler had to run for that. */
function inNewFile() {
  const writes = () =>
    readdirSync(cache)
      .map((name) => statSync(join(cache, name)).mtimeMs)
      .join();
  const before = writes();
  let keys;
  jest.isolateModules(() => (keys = keysBy(jest.requireActual('jest-dto-matchers').schemaOf)));
  return [keys, writes() === before ? 'cached' : 'compiled'];
}

beforeAll(() => expect(keysBy(schemaOf)).toBe('one'), 60_000);

test('is used while nothing that matters has changed', () => {
  expect(inNewFile()).toEqual(['one', 'cached']);
  mkdirSync(join(folder, 'empty'));
  write(folder, {
    'other.test.ts': 'export const other = 2;',
    'snapshots/deep/a.snap': '',
    'notes.md': '',
  });
  expect(inNewFile()).toEqual(['one', 'cached']);
});

test('is filled at once for a module that only mentions a call, and so reads ahead', () => {
  expect(readdirSync(cache).filter((name) => name.endsWith('.calls'))).toHaveLength(2);
});

test('sees a changed type, in a file that is running too', async () => {
  write(folder, { 'dto/index.ts': 'export interface Dto { two: 1 }' });
  await pause(150);
  expect(keysBy(schemaOf)).toBe('two');
  expect(inNewFile()).toEqual(['two', 'cached']);
}, 60_000);

test.each([
  [
    'a new file that takes the place of another',
    { 'dto.ts': 'export interface Dto { three: 1 }' },
    'three',
  ],
  [
    'a new source deep in a new folder',
    { 'more/deep/b.ts': "export {}; declare module '../../dto' { interface Dto { b: 1 } }" },
    'three,b',
  ],
  [
    'a module that starts to change others',
    { 'other.test.ts': "export {}; declare module './dto' { interface Dto { c: 1 } }" },
    'three,c,b',
  ],
])(
  'sees %s',
  (_, files, keys) => {
    write(folder, files);
    expect(inNewFile()).toEqual([keys, 'compiled']);
  },
  60_000,
);

test('is not trusted once it is damaged', () => {
  for (const name of readdirSync(cache)) writeFileSync(join(cache, name), 'x\n{}');
  expect(inNewFile()).toEqual(['three,c,b', 'compiled']);
}, 60_000);
