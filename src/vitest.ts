import * as vitest from 'vitest';
import { READ_AHEAD_LIMIT_MS, adaptToVitest, matchers, readAhead, softenVitestTests } from './core';

export type {} from '../types/vitest.mjs';

/** Vitest 5 has no such module, and a bundler that saw the name in an `import` would look for it. */
const SUITE = 'vitest/suite';

vitest.expect.extend(matchers);
adaptToVitest(vitest);

const { testPath, currentTestName } = vitest.expect.getState();
const readTypes = !currentTestName && readAhead(testPath);
if (readTypes) vitest.beforeAll(readTypes, READ_AHEAD_LIMIT_MS);

/**
 * Makes each test of the enclosing `describe` or file a scope, which reports all its failures.
 *
 * @example
 * describe('GET /orders', () => {
 *   softlyInEachTest();
 * });
 */
export function softlyInEachTest(): void {
  softenVitestTests({ ...vitest, loadSuite: () => import(/* @vite-ignore */ SUITE) });
}
