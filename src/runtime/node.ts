// This package may first load in a test that has called `jest.mock('fs')`. An import would get the
// mock; `getBuiltinModule` gets the real thing. Jest may refuse either later on, so all load here.
// All that the core takes from Node is here. For a browser, the build puts `browser.ts` in its place.
import { attempt } from '../errors/attempt';

export const hasNode = true as boolean;
/** The folder of the built package. */
export const ownFolder = __dirname;

export function showsColours(): boolean {
  const { FORCE_COLOR } = process.env;
  if (FORCE_COLOR !== undefined) return FORCE_COLOR !== '0' && FORCE_COLOR !== 'false';
  return process.stdout.isTTY && process.stdout.hasColors();
}

export const { AsyncLocalStorage } = process.getBuiltinModule('node:async_hooks');
export const { spawnSync } = process.getBuiltinModule('node:child_process');
export const { createHash } = process.getBuiltinModule('node:crypto');
export const { readFileSync, readdirSync, realpathSync, statSync } =
  process.getBuiltinModule('node:fs');
export const path = process.getBuiltinModule('node:path');
export const { unescape } = process.getBuiltinModule('node:querystring');
export const { URL, fileURLToPath, pathToFileURL } = process.getBuiltinModule('node:url');
export const { inspect, stripVTControlCharacters, types } = process.getBuiltinModule('node:util');
const vm = process.getBuiltinModule('node:vm');
export const { Script, createContext, runInThisContext } = vm;
/** Whether Node has the flag with which Jest runs ES modules. */
export const hasVmModules = 'SourceTextModule' in vm;

interface BunTimers {
  readonly getRealSystemTime?: () => number;
  readonly getTimerCount?: () => number;
}

export const bunTimers = process.versions.bun
  ? attempt(() => (process.getBuiltinModule('bun:test') as { jest: BunTimers }).jest)
  : undefined;

const { performance } = process.getBuiltinModule('node:perf_hooks');
/** The real time in milliseconds, whatever fake timers do later. Those of Bun stop even a clock that was taken before. */
export const now: () => number =
  bunTimers?.getRealSystemTime?.bind(bunTimers) ?? performance.now.bind(performance);
export const { clearTimeout, setTimeout } = process.getBuiltinModule('node:timers');

/** Node can be built without the inspector. */
const inspector = attempt(() => process.getBuiltinModule('node:inspector'));
export const isDebugging = (): boolean => Boolean(attempt(() => inspector?.url()));
