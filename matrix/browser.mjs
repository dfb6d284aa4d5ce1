// Vitest's browser mode, in the Chromium that is on the PATH or in CHROMIUM.
import assert from 'node:assert/strict';
import { cpSync, existsSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { install, mustRun, nodeOf, write } from './project.mjs';
import { asLocked } from './versions.mjs';

const root = resolve(import.meta.dirname, '..');

/** The package's own tests that need neither Node nor Jest. */
const VALUE_TESTS = [
  'arguments/allow',
  'fixtures/patterns',
  'matchers/to-be-default',
  'matchers/to-have-properties-unset',
  'schema/unions',
  'schema/validation',
  'values/edges',
  'values/unwrap',
  'walk/checklist',
  'walk/graphs',
];

const LIBRARIES = ['ajv', 'fast-check', 'immutable', 'luxon', 'zod', 'zod-to-json-schema'];

function findChromium() {
  const candidates = process.env.PATH.split(delimiter).map((each) => join(each, 'chromium'));
  const found = process.env.CHROMIUM ?? candidates.find((each) => existsSync(each));
  assert.ok(found, 'There is no chromium on the PATH. Install it, or name it in CHROMIUM');
  return found;
}

const LAUNCH = {
  args: ['--disable-background-networking', '--disable-component-update', '--disable-sync'],
};

const configOf = ({ imports, browser }, launchOptions) => `${imports}
const launchOptions = ${JSON.stringify(launchOptions)};
export default {
  test: {
    globals: true,
    setupFiles: ['jest-dto-matchers/vitest'],
    browser: { enabled: true, headless: true, screenshotFailures: false, ${browser} },
  },
};`;

const WITH_PROVIDER = {
  imports: "import { playwright } from '@vitest/browser-playwright';",
  browser: "provider: playwright({ launchOptions }), instances: [{ browser: 'chromium' }]",
};

const VERSIONS = {
  'Vitest 3': {
    packages: ['vitest@3', '@vitest/browser@3'],
    imports: '',
    browser: "provider: 'playwright', instances: [{ browser: 'chromium', launch: launchOptions }]",
  },
  'Vitest 4': {
    packages: ['vitest@4', '@vitest/browser-playwright@4'],
    ...WITH_PROVIDER,
    ownTests: VALUE_TESTS,
  },
  'Vitest 5': {
    packages: ['vitest@5', '@vitest/browser-playwright@5', 'node@22'],
    ...WITH_PROVIDER,
  },
};

async function tryBrowser(folder, { tarball }, { packages, ownTests = [], ...config }) {
  write(folder, {
    'package.json': { private: true, type: 'module' },
    'vitest.config.js': configOf(config, { ...LAUNCH, executablePath: findChromium() }),
    'unrelated.test.js':
      "test('uses nothing of ours', () => expect(document.title).toBeDefined());",
  });
  const copied = [...ownTests.map((name) => `${name}.test.ts`), 'support'];
  for (const name of copied) {
    cpSync(join(root, '__tests__', name), join(folder, '__tests__', name), { recursive: true });
  }
  cpSync(join(root, 'matrix/browser-checks.js'), join(folder, 'browser.test.js'));
  await install(folder, [tarball, 'playwright', ...LIBRARIES.map(asLocked), ...packages]);
  const output = await mustRun(folder, nodeOf(folder), 'node_modules/vitest/vitest.mjs', 'run');
  assert.match(output, new RegExp(`Test Files +${ownTests.length + 2} passed`));
}

/** Some projects have Vite resolve as for a browser, and then run their tests in Node. */
async function tryBrowserConditions(folder, { tarball }) {
  const conditions = ['browser', 'module'];
  const config = {
    resolve: { conditions },
    ssr: { resolve: { conditions } },
    test: { setupFiles: ['jest-dto-matchers/vitest'] },
  };
  write(folder, {
    'package.json': { private: true, type: 'module' },
    'vitest.config.js': `export default ${JSON.stringify(config)};`,
    'mapper.test.js': `import { expect, test } from 'vitest';
import { gapsOf } from 'jest-dto-matchers';
test('a mapper runs', () => {
  expect(gapsOf(({ id }) => ({ id }), { from: { id: 1, pin: 2 } })).toEqual({ dropped: ['pin'] });
});`,
  });
  await install(folder, [tarball, 'vitest@4']);
  await mustRun(folder, 'node', 'node_modules/vitest/vitest.mjs', 'run');
}

export const browsers = {
  ...Object.fromEntries(
    Object.entries(VERSIONS).map(([name, version]) => [
      `Browser mode of ${name}`,
      (folder, sources) => tryBrowser(folder, sources, version),
    ]),
  ),
  'Browser conditions in Node': tryBrowserConditions,
};
