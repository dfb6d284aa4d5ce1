import { execFile } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';

// Under `npm run`, these would point a nested npm back at this checkout.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^npm_(?:package|config_(?:local_)?prefix)/.test(name),
  ),
);

export function run(cwd, command, ...args) {
  return new Promise((resolve) => {
    execFile(command, args, { cwd, env, maxBuffer: 1e8 }, (error, stdout, stderr) => {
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
  mkdirSync(folder, { recursive: true });
  for (const [name, content] of Object.entries(files)) {
    writeFileSync(
      join(folder, name),
      typeof content === 'string' ? content : JSON.stringify(content),
    );
  }
}

export function install(folder, packages, installer = 'npm') {
  return installer === 'pnpm'
    ? mustRun(folder, 'npx', '--yes', 'pnpm@10', 'add', '--save-dev', ...packages)
    : mustRun(
        folder,
        'npm',
        'install',
        '--save-dev',
        '--prefer-offline',
        '--no-audit',
        ...packages,
      );
}
