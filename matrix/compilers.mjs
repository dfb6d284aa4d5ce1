import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { install, mustRun, write } from './project.mjs';

const TYPE_TESTS = join(import.meta.dirname, '../__tests__/types');
const RESOLUTIONS = {
  node10: { module: 'esnext', moduleResolution: 'node10' },
  node16: { module: 'node16', moduleResolution: 'node16' },
  bundler: { module: 'esnext', moduleResolution: 'bundler' },
};

const USUAL = {
  runners: ['types-jest', 'jest-globals', 'vitest'],
  packages: ['@jest/globals@30', '@types/jest@30', '@types/node@20', 'vitest@4'],
};

/** The compilers to try. `node10` has the options that one needs for that, if it still has it. */
export const compilers = {
  5.4: { ...USUAL, version: '5.4', node10: {} },
  5.9: { ...USUAL, version: '5.9', node10: {} },
  '6.0': { ...USUAL, version: '6.0', node10: { ignoreDeprecations: '6.0' } },
  7: { ...USUAL, version: '7' },
  // Its own declarations clash with those of its chai.
  '7, Vitest 3.2': {
    version: '7',
    skipLibCheck: true,
    runners: ['vitest'],
    packages: ['vitest@3', '@types/node@20'],
  },
  '7, Vitest 5': { version: '7', runners: ['vitest'], packages: ['vitest@5', '@types/node@22'] },
};

/** Compiles the type tests against the tarball, with each resolution and each runner's types. */
export async function tryCompiler(folder, compiler, { tarball }) {
  const { version, node10, runners, packages, skipLibCheck = false } = compiler;
  write(folder, { 'package.json': { private: true, type: 'module' } });
  await install(folder, [tarball, `typescript@${version}`, ...packages]);

  const cases = readdirSync(join(TYPE_TESTS, 'cases'));
  for (const name of cases) {
    const text = readFileSync(join(TYPE_TESTS, 'cases', name), 'utf8');
    write(folder, { [name]: text.replace(/'(?:\.\/)?(runner|model)'/g, "'./$1.js'") });
  }

  for (const runner of runners) {
    write(folder, { 'runner.ts': readFileSync(join(TYPE_TESTS, `runners/${runner}.ts`), 'utf8') });
    for (const [name, resolution] of Object.entries(RESOLUTIONS)) {
      if (name === 'node10' && (!node10 || runner === 'vitest')) continue;
      const compilerOptions = {
        ...{ target: 'es2022', types: ['node'], strict: true, noEmit: true, skipLibCheck },
        ...resolution,
        ...node10,
      };
      const project = `tsconfig.${runner}.${name}.json`;
      write(folder, { [project]: { compilerOptions, files: cases } });
      await mustRun(folder, 'npx', 'tsc', '--project', project);
    }
  }
}
