// Measures inside Jest's sandbox, and prints each ratio beside its bar or its aim.
// Given a commit as its argument, it races this build against that one instead.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { join } from 'node:path';
import jestConfig from '../jest.config.js';
import { buildEarlier } from './earlier.mjs';
import { printEarlier, printFigures } from './print.mjs';
import { timeSchemaOf } from './schema-of.mjs';
import { timeTypeCheck } from './type-check.mjs';

const FILES_PER_ENTRY = 15;
const ENTRIES = ['jest-dto-matchers/setup', 'jest-extended/all', ''];

/** One Jest process. The files that it is given share a worker, as a project's test files do. */
function runJest(pattern, variables) {
  const transform = pattern.endsWith('.ts') ? jestConfig.transform : {};
  const config = JSON.stringify({ rootDir: 'bench', testMatch: [`**/${pattern}`], transform });
  const args = ['--expose-gc', 'node_modules/jest/bin/jest.js', '--runInBand', '--config', config];
  const env = { ...process.env, ...variables };
  const { status, stderr } = spawnSync(process.execPath, args, { env, encoding: 'utf8' });
  if (status !== 0) throw new Error(stderr);
}

function measure(folder) {
  for (let copy = 0; copy < FILES_PER_ENTRY * ENTRIES.length; copy++) {
    const call = `require('../per-file')('${ENTRIES[copy % ENTRIES.length]}');`;
    // Jest runs larger files first, so equal sizes keep the entries taking turns.
    writeFileSync(join(folder, `${100 + copy}.file.js`), call.padEnd(80));
  }
  const patterns = ['walk', 'calls', 'graphs', 'mapper'].map((name) => `${name}.bench.js`);
  return [
    ...recordsOf(folder, [...patterns, '*.file.js']),
    { group: 'types', figures: timeTypeCheck(folder) },
    { group: 'schemaOf', figures: timeSchemaOf() },
  ];
}

function recordsOf(folder, patterns, variables) {
  const results = join(folder, 'results.jsonl');
  for (const pattern of patterns) runJest(pattern, { ...variables, BENCH_RESULTS: results });
  return readFileSync(results, 'utf8').trim().split('\n').map(JSON.parse);
}

const [commit] = process.argv.slice(2);
const folder = mkdtempSync('bench/scratch-');
console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}`);
try {
  if (commit) {
    const variables = { BENCH_EARLIER: buildEarlier(folder, commit) };
    printEarlier(recordsOf(folder, ['earlier.bench.ts'], variables), commit);
  } else printFigures(measure(folder), ENTRIES);
} finally {
  rmSync(folder, { recursive: true });
}
