import { createRequire } from 'node:module';
import { join } from 'node:path';
import type ts from 'typescript';
import { attempt } from '../../../errors/attempt';
import { Misuse } from '../../../errors/misuse';
import { foldersAbove } from '../../cache';
import { NoType } from '../../problems';
import type { Disk } from '../disk';
import { classicCompiler } from './classic';
import type { Compiler } from './compiler';
import { nativeCompiler } from './native';

/** Loads the TypeScript that the file itself would import. */
export async function loadCompiler(file: string, disk: Disk): Promise<Compiler> {
  // Reading these makes them inputs, so that the cache ends if another TypeScript is installed.
  for (const folder of foldersAbove(file)) {
    disk.read(join(folder, 'node_modules/typescript/package.json'));
    disk.read(join(folder, '.pnp.cjs'));
  }
  const manifest = [file, __filename]
    .map((from) => attempt(() => createRequire(from).resolve('typescript/package.json')))
    .find(Boolean);
  if (!manifest) {
    throw new NoType('types are read by the typescript package, which is not installed');
  }

  const { version } = JSON.parse(disk.read(manifest) ?? '') as { version: string };
  const [major = 0, minor = 0] = version.split('.').map(Number);
  const require = createRequire(manifest);
  if (major === 6 || (major === 5 && minor >= 4)) {
    return classicCompiler(require('./') as typeof ts, disk);
  }
  if (major < 7 || (major === 7 && minor < 1)) {
    throw new Misuse(
      `TypeScript ${version} cannot be asked for types. Install 5.4 to 6, or 7.1 or later`,
    );
  }
  if (process.versions.bun) {
    throw new Misuse(`TypeScript ${version} can be asked for types only with node on the PATH`);
  }
  return nativeCompiler((entry) => require.resolve(`typescript/${entry}`), disk);
}
