// What the matrix installs. `--latest` tries the newest release in each range instead.
import { readFileSync } from 'node:fs';

const isLatest = process.argv.includes('--latest');

/** Holds the packages that these depend on to the same day. Move it along with the versions. */
const PINNED_ON = '2026-12-20';

const VERSIONS = {
  '@babel/preset-env@7': '7.29.20',
  '@babel/preset-typescript@7': '7.29.17',
  '@jest/globals@30': '30.5.2',
  '@playwright/test': '1.66.1',
  '@swc/core': '1.16.31',
  '@swc/jest': '0.2.39',
  '@testing-library/dom@10': '10.4.2',
  '@testing-library/jest-dom@6': '6.10.0',
  '@types/aria-query': '5.0.4',
  '@types/jest@29': '29.5.14',
  '@types/jest@30': '30.0.0',
  '@types/node@20': '20.19.43',
  '@types/node@22': '22.20.8',
  '@vitest/browser-playwright@4': '4.1.12',
  '@vitest/browser-playwright@5': '5.1.2',
  '@vitest/browser@3': '3.2.7',
  '@vitest/coverage-istanbul@4': '4.1.12',
  '@yarnpkg/cli-dist': '4.18.1',
  bun: '1.5.0',
  'bun-types': '1.4.5',
  'expect@30': '30.5.2',
  'jest-environment-jsdom@29': '29.7.0',
  'jest-environment-jsdom@30': '30.5.2',
  'jest-extended@7': '7.0.0',
  'jest@29': '29.7.0',
  'jest@30': '30.5.2',
  'node@22': '22.23.3',
  playwright: '1.66.1',
  'pnpm@10': '10.34.10',
  'ts-jest@29': '29.4.15',
  'typescript@5.4': '5.4.5',
  'typescript@5.9': '5.9.3',
  'typescript@6.0': '6.0.3',
  'typescript@7': '7.1.2',
  'vitest@3': '3.2.7',
  'vitest@4': '4.1.12',
  'vitest@5': '5.1.2',
};

/** A range from the list becomes its version. An exact version, a file or a URL stays. */
export function pinned(range) {
  if (/@\d+\.\d+\.\d+$|\.tgz$|^git\+/.test(range)) return range;
  if (!(range in VERSIONS)) throw new Error(`${range} has no pinned version`);
  return isLatest ? range : `${range.replace(/(?!^)@.*/, '')}@${VERSIONS[range]}`;
}

export const asOfPinning = {
  npm: isLatest ? [] : ['--prefer-offline', `--before=${PINNED_ON}`],
  pnpm: isLatest ? [] : ['--config.resolution-mode=time-based'],
};

const lock = JSON.parse(readFileSync(new URL('../package-lock.json', import.meta.url), 'utf8'));

/** A library in the version that the package's own tests use. */
export const asLocked = (name) => `${name}@${lock.packages[`node_modules/${name}`].version}`;
