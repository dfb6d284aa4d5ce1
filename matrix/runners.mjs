import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { install, mustRun, nodeOf, run, write } from './project.mjs';

const read = (name) => readFileSync(new URL(name, import.meta.url), 'utf8');
const MODULES = ['order.ts', 'member.ts', 'member-map.ts'];

/** Installs one set-up, runs its tests, and reads their output as a user would. */
export async function tryRunner(folder, setup, sources) {
  const {
    packages,
    from = 'tarball',
    installer,
    type,
    config,
    file,
    head,
    compilerOptions,
  } = setup;
  const isSoft = head.includes('softlyInEachTest');
  const isTyped = file.endsWith('.ts');
  const isModule = isTyped || type === 'module' || /^import /m.test(head);
  const parts = [
    isModule
      ? "import { gapsOf } from 'jest-dto-matchers';"
      : "const { gapsOf } = require('jest-dto-matchers');",
    read('checks.js'),
    isSoft && read('soft-checks.js'),
    isTyped && read('typed-checks.ts'),
  ];
  const source = [head, ...parts.filter(Boolean)].join('\n');
  write(folder, {
    'package.json': { private: true, type, jest: config },
    [file]: source,
    ...(isTyped && Object.fromEntries(MODULES.map((name) => [name, read(name)]))),
    ...setup.files,
  });
  await install(folder, [sources[from], ...packages], installer);

  if (compilerOptions) {
    const strict = {
      target: 'es2022',
      module: 'node16',
      types: ['node'],
      strict: true,
      skipLibCheck: false,
    };
    write(folder, { 'tsconfig.json': { compilerOptions: { ...strict, ...compilerOptions } } });
    await mustRun(folder, 'node', 'node_modules/typescript/bin/tsc', '--noEmit');
  }

  const { output } = await run(folder, setup.runtime ?? nodeOf(folder), ...setup.command);
  const shows = (pattern) => assert.ok(pattern.test(output), `No ${pattern} in:\n${output}`);
  const numbered = (number, statement) => {
    const line = source.split('\n').findIndex((text) => text.includes(statement)) + 1;
    return `${number}\\) ${file}:${line}:\\d+\\s+${statement.replace(/[()]/g, '\\$&')}`;
  };
  const showsBoth = (first, second) =>
    shows(
      new RegExp(`2 failures\\s+${numbered(1, first)}(?:(?!failures)[^])*${numbered(2, second)}`),
    );

  const failing = 2 + (isSoft ? 2 : 0) + (isTyped ? 4 : 0);
  const passing = isTyped ? 3 : 1;
  shows(
    new RegExp(
      `${failing} failed(?:,|[^]*) ${passing} passed|pass ${passing}\\n. fail ${failing}|${passing} pass\\n ${failing} fail`,
    ),
  );
  if (isTyped) shows(/Found 2 defaults[^]*\+ lines\[0\]\.note: missing[^]*\+ paidAt: missing/);
  if (isTyped) shows(/Found 1 fault[^]*\+ paidAt: breaks without: label is "paid undefined"/);
  if (isTyped) shows(/\+ id: replaces: 1 where/);
  if (isTyped) shows(/1 path does not come back[^]*- id: 101\s+\+ id: 3/);
  shows(/1 of 2 properties is not set[^]*name: "Ada"\s+- id: a non-zero number\s+\+ id: 0/);
  const first = "expect(o.name).toBe('Bob');";
  if (setup.stopsAtFirst) shows(new RegExp(`1 failure\\s+${numbered(1, first)}`));
  else showsBoth(first, 'expect(o.lines).toHaveLength(2);');
  for (const name of isSoft ? ['plain', 'concurrent'] : []) {
    showsBoth(`expect('${name}').toBe('first');`, `expect('${name}').toBe('second');`);
  }
}
