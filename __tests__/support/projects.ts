import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { installed, projectWith, runJest } from './children';
import { faultsIn } from './mappers';

/** SWC starts in much less time. Some projects of the matrix have ts-jest in its place. */
const transformer = existsSync(installed('@swc/jest'))
  ? '@swc/jest'
  : ['ts-jest', { tsconfig: { isolatedModules: true }, diagnostics: false }];
export const transform = { '\\.ts$': transformer };
export const TSCONFIG = { compilerOptions: { module: 'preserve', lib: ['es2022'], types: [] } };

export function write(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(
      join(folder, name),
      typeof content === 'string' ? content : JSON.stringify(content),
    );
  }
  return folder;
}

/** Each project has a `node_modules`, and so a cache, of its own. */
export const project = (files) =>
  write(projectWith(), { 'node_modules/.keep': '', 'package.json': {}, ...files });

/** A test that fails with the type's keys as its message. */
export const probe = (title, from = './dto', before = '') => `
  import { configure, schemaOf } from 'jest-dto-matchers';
  import type { Dto } from '${from}';
  ${before}
  test('${title}', () => {
    throw new Error('<' + Object.keys(schemaOf<Dto>().properties) + '>');
  });`;

const keysOf = (failures) =>
  Object.fromEntries(
    Object.entries(failures).map(([title, [message]]) => [
      title,
      /^Error: <(.*)>|Matcher error: (.*)/m.exec(message)?.slice(1).join('') ?? message,
    ]),
  );
export const keysIn = (folder, options?) => keysOf(runJest(folder, { transform, ...options }));

export const LAYERED = {
  'tsconfig.json': TSCONFIG,
  'a.test.ts': probe('a'),
  'dto.ts': "import type { Middle } from './middle'; export interface Dto extends Middle {}",
  'middle.ts': "import type { Base } from './base'; export type Middle = Base;",
  'base/index.ts': 'export interface Base { one: 1 }',
};

export const VITEST_CONFIG = {
  'vitest.config.mjs':
    "export default { test: { globals: true, setupFiles: ['jest-dto-matchers/vitest'] } };",
};

/** Each test's findings, or else its message. */
export const verdictsOf = (failures) =>
  Object.fromEntries(
    Object.entries(failures).map(([title, [message = '']]) => [
      title,
      /Found \d+ fault|^$/.test(message) ? faultsIn(message) : message,
    ]),
  );
