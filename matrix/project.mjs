import { execFile } from 'node:child_process';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { asOfPinning, pinned } from './versions.mjs';

// Under `npm run`, these would point a nested npm back at this checkout.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^npm_(?:package|config_(?:local_)?prefix)/.test(name),
  ),
);

/** @param where A folder, or `{ cwd, env }`. */
export function run(where, command, ...args) {
  const options = { cwd: where.cwd ?? where, env: { ...env, ...where.env }, maxBuffer: 1e8 };
  return new Promise((resolve) => {
    execFile(command, args, options, (error, stdout, stderr) => {
      resolve({
        passed: !error,
        output: stripVTControlCharacters(stdout + stderr) || String(error ?? ''),
      });
    });
  });
}

export async function mustRun(cwd, ...command) {
  const { passed, output } = await run(cwd, ...command);
  if (!passed) throw new Error(`${command.join(' ')}\n${output}`);
  return output;
}

/** Writes files, text as it is and all else as JSON. */
export function write(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(
      join(folder, name),
      typeof content === 'string' ? content : JSON.stringify(content),
    );
  }
}

export function install(folder, packages, installer = 'npm') {
  const command =
    installer === 'pnpm'
      ? ['npx', '--yes', pinned('pnpm@10'), 'add']
      : ['npm', 'install', '--no-audit'];
  return mustRun(
    folder,
    ...command,
    ...asOfPinning[installer],
    '--save-dev',
    ...packages.map(pinned),
  );
}

/** The project's own Node, if it needs a later one than that which runs the matrix. */
export function nodeOf(folder) {
  const own = join(folder, 'node_modules/.bin/node');
  return existsSync(own) ? own : process.execPath;
}
