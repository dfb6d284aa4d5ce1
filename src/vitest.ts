import * as vitest from 'vitest';
import {
  READ_AHEAD_LIMIT_MS,
  adaptToVitest,
  catchUnawaitedInVitest,
  explainMismatches,
  importWith,
  matchers,
  readAhead,
  softenVitestTests,
} from './core';

export type {} from '../types/vitest.mjs';

/** Vitest 5 has no such module, and a bundler that saw the name in an `import` would look for it. */
const SUITE = 'vitest/suite';

vitest.expect.extend(matchers);
adaptToVitest(vitest);
explainMismatches(vitest.expect, Object.keys(matchers));

const hooks = { ...vitest, loadSuite: () => import(/* @vite-ignore */ SUITE) };
const isInTest = (): boolean => Boolean(vitest.expect.getState().currentTestName);
if (!isInTest()) catchUnawaitedInVitest(hooks);

function beforeTests(hook: () => Promise<void>): boolean {
  const isInTime = !isInTest();
  if (isInTime) vitest.beforeAll(hook, READ_AHEAD_LIMIT_MS);
  return isInTime;
}

importWith({ importFile: (file) => vitest.vi.importActual(file), beforeTests });
const readTypes = readAhead(vitest.expect.getState().testPath);
if (readTypes) beforeTests(readTypes);

/**
 * Makes each test of the enclosing `describe` or file a scope, which reports all its failures.
 *
 * @example
 * describe('GET /orders', () => {
 *   softlyInEachTest();
 * });
 */
export function softlyInEachTest(): void {
  softenVitestTests(hooks);
}
