import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { install, mustRun, write } from './project.mjs';

const TYPE_TESTS = join(import.meta.dirname, '../__tests__/types');
const RESOLUTIONS = {
  node10: { module: 'esnext', moduleResolution: 'node10' },
  node16: { module: 'node16', moduleResolution: 'node16' },
  bundler: { module: 'esnext', moduleResolution: 'bundler' },
};

/** The compilers to try, each with the options that it needs for `node10`, if it still has that. */
export const compilers = { 5.4: {}, 5.9: {}, '6.0': { ignoreDeprecations: '6.0' }, 7: undefined };

/** Compiles the type tests against the tarball, with each resolution and each runner's types. */
export async function tryCompiler(folder, version, { tarball }) {
  write(folder, { 'package.json': { private: true, type: 'module' } });
  const runners = ['@jest/globals@30', '@types/jest@30', '@types/node@20', 'vitest@4'];
  await install(folder, [tarball, `typescript@${version}`, ...runners]);

  const cases = readdirSync(join(TYPE_TESTS, 'cases'));
  for (const name of cases) {
    const text = readFileSync(join(TYPE_TESTS, 'cases', name), 'utf8');
    write(folder, { [name]: text.replace(/'(?:\.\/)?(runner|model)'/g, "'./$1.js'") });
  }

  for (const runner of ['types-jest', 'jest-globals', 'vitest']) {
    write(folder, { 'runner.ts': readFileSync(join(TYPE_TESTS, `runners/${runner}.ts`), 'utf8') });
    for (const [name, resolution] of Object.entries(RESOLUTIONS)) {
      if (name === 'node10' && (!compilers[version] || runner === 'vitest')) continue;
      const compilerOptions = {
        ...{ target: 'es2022', types: ['node'], strict: true, noEmit: true, skipLibCheck: false },
        ...resolution,
        ...compilers[version],
      };
      const project = `tsconfig.${runner}.${name}.json`;
      write(folder, { [project]: { compilerOptions, files: cases } });
      await mustRun(folder, 'npx', 'tsc', '--project', project);
    }
  }
}
