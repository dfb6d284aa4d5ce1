const SETUP = 'jest-dto-matchers/setup';
const REQUIRE = `const { softlyInEachTest } = require('${SETUP}');`;
const IMPORT = `import { softlyInEachTest } from '${SETUP}';`;
const GLOBALS = `import { describe, expect, test } from '@jest/globals';\n${IMPORT}`;
const VITEST =
  "import { softlyInEachTest } from 'jest-dto-matchers/vitest';\nimport { describe, expect, test } from 'vitest';";
const TYPESCRIPT = ['typescript@6.0', '@types/node@20'];
/** The tests import `./member.js`, as Node's ES modules need, and mean `member.ts`. */
const WITHOUT_JS = { '^(\\./member.*)\\.js$': '$1' };

const jest = (config, ...nodeFlags) => ({
  config: { setupFilesAfterEnv: [SETUP], moduleNameMapper: WITHOUT_JS, ...config },
  command: [...nodeFlags, 'node_modules/jest/bin/jest.js'],
});

const vitest = (version, ...others) => ({
  packages: [`vitest@${version}`, ...others, ...TYPESCRIPT],
  file: 'dto.test.ts',
  head: VITEST,
  files: {
    'vitest.config.mjs': "export default { test: { setupFiles: ['jest-dto-matchers/vitest'] } };",
  },
  command: ['node_modules/vitest/vitest.mjs', 'run'],
});

const playwright = {
  packages: ['@playwright/test', ...TYPESCRIPT],
  file: 'dto.test.ts',
  head: "import { test } from '@playwright/test';\nimport { expect } from 'jest-dto-matchers/playwright';",
  compilerOptions: {},
  command: ['node_modules/@playwright/test/cli.js', 'test'],
  stopsAtFirst: true,
};

/** `compilerOptions` asks for a run of `tsc`. The package comes from the tarball unless `from` says git. */
export const setups = {
  'Jest 30, ts-jest': {
    packages: ['jest@30', 'ts-jest@29', '@types/jest@30', ...TYPESCRIPT],
    file: 'dto.test.ts',
    head: '',
    compilerOptions: { types: ['jest', SETUP] },
    ...jest({ preset: 'ts-jest' }),
  },
  'Jest 30, @swc/jest': {
    packages: ['jest@30', '@jest/globals@30', '@swc/core', '@swc/jest', ...TYPESCRIPT],
    file: 'dto.test.ts',
    head: GLOBALS,
    compilerOptions: {},
    ...jest({ transform: { '\\.ts$': '@swc/jest' } }),
  },
  'Jest 30, ts-jest with isolatedModules and coverage': {
    packages: ['jest@30', 'ts-jest@29', '@types/jest@30', ...TYPESCRIPT],
    file: 'dto.test.ts',
    head: '',
    compilerOptions: { types: ['jest', SETUP], isolatedModules: true },
    ...jest({ preset: 'ts-jest', collectCoverage: true }),
  },
  'Jest 30, Babel with coverage, TypeScript 7': {
    packages: ['jest@30', '@babel/preset-env@7', '@babel/preset-typescript@7', 'typescript@7'],
    file: 'dto.test.ts',
    head: GLOBALS,
    files: {
      'babel.config.json': {
        presets: [['@babel/env', { targets: { node: 'current' } }], '@babel/typescript'],
      },
    },
    ...jest({ collectCoverage: true, forceCoverageMatch: ['**/*.test.ts'] }),
  },
  'Jest 30, native ESM, ts-jest': {
    packages: ['jest@30', '@jest/globals@30', 'ts-jest@29', ...TYPESCRIPT],
    type: 'module',
    file: 'dto.test.ts',
    head: GLOBALS,
    compilerOptions: { isolatedModules: true },
    ...jest({ preset: 'ts-jest/presets/default-esm' }, '--experimental-vm-modules'),
  },
  'Jest 30.0, JavaScript': {
    packages: ['jest@30.0.0'],
    file: 'dto.test.js',
    head: REQUIRE,
    ...jest(),
  },
  'Jest 30, from a git URL': {
    packages: ['jest@30'],
    from: 'git',
    file: 'dto.test.js',
    head: REQUIRE,
    ...jest(),
  },
  'Jest 29, ts-jest': {
    packages: ['jest@29', 'ts-jest@29', '@types/jest@29', 'typescript@5.4', '@types/node@20'],
    file: 'dto.test.ts',
    head: IMPORT,
    compilerOptions: { types: ['jest', 'node'], module: 'commonjs' },
    ...jest({ preset: 'ts-jest' }),
  },
  'Jest 30, native ESM, no globals': {
    packages: ['jest@30'],
    type: 'module',
    file: 'dto.test.js',
    head: GLOBALS,
    ...jest({ injectGlobals: false, transform: {} }, '--experimental-vm-modules'),
  },
  'Jest 30, pnpm': {
    packages: ['jest@30', '@jest/globals@30', 'ts-jest@29', ...TYPESCRIPT],
    installer: 'pnpm',
    file: 'dto.test.ts',
    head: GLOBALS,
    compilerOptions: {},
    ...jest({ preset: 'ts-jest' }),
  },
  'Jest 30, jsdom, jest-extended, jest-dom': {
    packages: [
      'jest@30',
      'jest-environment-jsdom@30',
      'jest-extended@7',
      '@testing-library/jest-dom@6',
      '@types/aria-query',
      'ts-jest@29',
      '@types/jest@30',
      ...TYPESCRIPT,
    ],
    file: 'dto.test.ts',
    head: `${IMPORT}\nbeforeAll(() => expect(document.body).toSatisfy((body) => { expect(body).toBeInTheDocument(); expect(2).toBeEven(); }));`,
    compilerOptions: { types: ['jest', 'node', 'jest-extended', '@testing-library/jest-dom'] },
    ...jest({
      preset: 'ts-jest',
      testEnvironment: 'jsdom',
      setupFilesAfterEnv: ['jest-extended/all', SETUP, '@testing-library/jest-dom'],
    }),
  },
  'expect 30, node --test': {
    packages: ['expect@30'],
    file: 'dto.test.mjs',
    head: "import { test } from 'node:test';\nimport { expect } from 'expect';\nimport { matchers } from 'jest-dto-matchers';\nexpect.extend(matchers);",
    command: ['--test', '--test-reporter=spec'],
  },
  'Vitest 3.2': { ...vitest('3'), type: 'module', compilerOptions: { module: 'preserve' } },
  'Vitest 5, Node 22': {
    ...vitest('5'),
    packages: ['vitest@5', 'node@22', 'typescript@7', '@types/node@22'],
    type: 'module',
    compilerOptions: { module: 'preserve' },
  },
  Bun: {
    packages: ['bun', 'bun-types', 'typescript@7'],
    file: 'dto.test.ts',
    head: "import { expect, test } from 'bun:test';",
    files: { 'bunfig.toml': '[test]\npreload = ["jest-dto-matchers/bun"]' },
    compilerOptions: {
      module: 'preserve',
      types: ['bun-types', 'jest-dto-matchers/bun'],
      skipLibCheck: true,
    },
    runtime: 'node_modules/.bin/bun',
    command: ['test', '--coverage'],
    stopsAtFirst: true,
  },
  Playwright: playwright,
  'Playwright, ES modules': { ...playwright, type: 'module' },
  'Vitest 4, coverage, no isolation': {
    ...vitest('4', '@vitest/coverage-istanbul@4'),
    type: 'module',
    command: [
      'node_modules/vitest/vitest.mjs',
      'run',
      '--no-isolate',
      '--coverage.enabled',
      '--coverage.provider=istanbul',
    ],
  },
  'Vitest 4, jest-dom': {
    ...vitest('4', '@testing-library/jest-dom@6', '@types/aria-query'),
    head: `${VITEST}\nimport '@testing-library/jest-dom/vitest';\nexpect(null).not.toBeInTheDocument();`,
    type: 'module',
    compilerOptions: { module: 'preserve' },
  },
  'Vitest 4.1.0, pnpm, CommonJS project': {
    ...vitest('4.1.0'),
    installer: 'pnpm',
    compilerOptions: { module: 'preserve' },
  },
};
