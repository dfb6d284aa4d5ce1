import { execFileSync } from 'node:child_process';
import {
  appendFileSync,
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  rmSync,
  symlinkSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { write } from '../matrix/project.mjs';
import { race } from './measure.js';

const FILES = 20;
/** Further modules, which no test imports, but which the compiler must load. */
const OTHER_FILES = 2000;
const HAND_WRITTEN = {
  properties: { id: {}, note: {}, at: {}, customer: { properties: { name: {}, email: {} } } },
};

function filesOf(number) {
  const test = (imports, schema) => `${imports}
    import { type Order, toOrder } from '../src/order${number}';
    test('order', () => {
      const order: Order = toOrder(1);
      expect(order).toHaveNoDefaults({ schema: ${schema} });
    });`;
  return {
    [`src/order${number}.ts`]: `import type { Customer } from './customer';
      export interface Order { id: number; note?: string; at: Date; customer: Customer }
      export const toOrder = (id: number): Order =>
        ({ id, note: 'n', at: new Date(), customer: { name: 'Ada', email: 'a@b' } });`,
    [`typed/${number}.test.ts`]: test(
      "import { schemaOf } from 'jest-dto-matchers';",
      'schemaOf<Order>()',
    ),
    [`written/${number}.test.ts`]: test('', JSON.stringify(HAND_WRITTEN)),
  };
}

const otherFileOf = (number) => [
  `src/other/${number}.ts`,
  `import type { Order } from '../order${number % FILES}';
    export interface Report { id: number; orders: Order[]; note?: string }
    export const namesIn = ({ orders }: Report): string[] =>
      orders.filter(({ at }) => at.getTime() > ${number}).map(({ customer }) => customer.name);`,
];

/** Times Jest on a project whose test files each use `schemaOf`, and on its twin that does not. */
export function timeSchemaOf() {
  const cwd = mkdtempSync(join(tmpdir(), 'jest-dto-matchers-bench-'));
  const modules = join(cwd, 'node_modules');
  mkdirSync(modules);
  for (const name of readdirSync('node_modules').filter((each) => !each.startsWith('.'))) {
    symlinkSync(resolve('node_modules', name), join(modules, name));
  }
  for (const part of ['package.json', 'dist', 'types']) {
    cpSync(part, join(modules, 'jest-dto-matchers', part), { recursive: true });
  }
  const types = ['jest', 'node', 'jest-dto-matchers/setup'];
  const compilerOptions = {
    strict: true,
    module: 'node16',
    isolatedModules: true,
    skipLibCheck: true,
    types,
  };
  write(cwd, {
    'package.json': {
      jest: { preset: 'ts-jest', setupFilesAfterEnv: ['jest-dto-matchers/setup'] },
    },
    'tsconfig.json': { compilerOptions, include: ['src', 'typed'] },
    'src/customer.ts': 'export interface Customer { name: string; email?: string }',
    ...Object.assign({}, ...Array.from({ length: FILES }, (_, number) => filesOf(number))),
    ...Object.fromEntries(Array.from({ length: OTHER_FILES }, (_, number) => otherFileOf(number))),
  });

  const run = (script, ...args) =>
    execFileSync(process.execPath, [join(modules, script), ...args], { cwd, stdio: 'pipe' });
  const jest = (folder) => run('jest/bin/jest.js', '--runInBand', `/${folder}/`);
  try {
    const tasks = {
      tsc: () => run('typescript/bin/tsc', '--noEmit'),
      byHand: () => jest('written'),
      first() {
        rmSync(join(modules, '.cache'), { recursive: true, force: true });
        jest('typed');
      },
      second: () => jest('typed'),
      edited() {
        appendFileSync(join(cwd, 'src/customer.ts'), '\n');
        jest('typed');
      },
    };
    return race(tasks, { rounds: 5, warmUp: 1 });
  } finally {
    rmSync(cwd, { recursive: true });
  }
}
