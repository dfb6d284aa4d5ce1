import { beforeEach, expect } from 'bun:test';
import { READ_AHEAD_LIMIT_MS, adaptToBun, matchers, readAhead } from './core';

export type {} from '../types/bun';

adaptToBun(expect, matchers);

// Bun loads this once for all files, and names the current one in `Bun.main`.
declare const Bun: { readonly main: string };
let lastFile: string | undefined;
beforeEach(async () => {
  if (lastFile !== Bun.main) await readAhead((lastFile = Bun.main))?.();
}, READ_AHEAD_LIMIT_MS);
