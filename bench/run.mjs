// Measures inside Jest's sandbox, and prints each ratio beside its target.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { join } from 'node:path';
import jestConfig from '../jest.config.js';
import { median } from './measure.js';
import { buildReleases } from './releases.mjs';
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
  const results = join(folder, 'results.jsonl');
  const variables = {
    BENCH_RESULTS: results,
    BENCH_RELEASES: JSON.stringify(buildReleases(folder)),
  };
  for (const pattern of [
    'walk.bench.js',
    'calls.bench.js',
    'graphs.bench.js',
    'mapper.bench.js',
    'releases.bench.ts',
    '*.file.js',
  ]) {
    runJest(pattern, variables);
  }
  const records = readFileSync(results, 'utf8').trim().split('\n').map(JSON.parse);
  return [
    ...records,
    { group: 'types', figures: timeTypeCheck(folder) },
    { group: 'schemaOf', figures: timeSchemaOf() },
  ];
}

const folder = mkdtempSync('bench/scratch-');
let records;
try {
  records = measure(folder);
} finally {
  rmSync(folder, { recursive: true });
}

const figuresOf = (name) =>
  records.filter(({ group }) => group === name).map(({ figures }) => figures);
const of = (group, name) => median(figuresOf(group).map((figures) => figures[name]));
const ratio = (group, a, b) => of(group, a) / of(group, b);
const [ours, extended, bare] = ENTRIES.map((entry) => `file ${entry}`);

const rows = [
  ['toEqual / toHaveNoDefaults', ratio('walk', 'toEqual', 'ours'), '≥', 20],
  ['Zod / toHaveNoDefaults', ratio('walk', 'zod', 'ours'), '≥', 10],
  ['Hand-written helper / toHaveNoDefaults', ratio('walk', 'helper', 'ours'), '≥', 1.5],
  ['toHaveNoDefaults / bare loop (long-term aim)', ratio('walk', 'ours', 'loop'), '≤', 3],
  ['With disguised / without', ratio('walk', 'disguised', 'ours'), '≤', 2],
  ['With a schema / without', ratio('walk', 'schema', 'ours'), '≤', 2],
  ['One DTO: toEqual / toHaveNoDefaults (aim)', ratio('one', 'toEqual', 'ours'), '≥', 3],
  ['One DTO: toEqual / the same with a Zod schema', ratio('one', 'toEqual', 'schema'), '≥', 1.5],
  ...['no options', 'except patterns', 'a schema'].flatMap((name) => [
    [`Ten times the rows, ${name}: time`, ratio(name, 'many', 'few'), '≤', 15],
    [`Ten times the rows, ${name}: extra memory`, ratio(name, 'manyBytes', 'fewBytes'), '≤', 15],
  ]),
  ['Ten times the failing elements: time', ratio('failures', 'many', 'few'), '≤', 15],
  ['A push event: calls of the mapper / fields', ratio('mapper', 'calls', 'fields'), '≤', 10],
  ['The same: calls with 100 commits / with one', ratio('mapper', 'longCalls', 'calls'), '≤', 1],
  ['A push event: thorough / plain', ratio('thorough', 'thorough', 'plain'), '≤', 2],
  ['A push event: a round trip / plain', ratio('thorough', 'trip', 'plain'), '≤', 2],
  ['Ten times the fields of a mapper: time', ratio('fields', 'many', 'few')],
  ['Its floor: mapper alone / the smaller check', ratio('fields', 'mapperAlone', 'few')],
  ['The plain walk: 94e9b0e / now', ratio('walk then', 'then', 'now'), '≥', 1],
  ['A push event: 616a010 / now', ratio('push then', 'then', 'now'), '≥', 3],
  ['200 flat fields: 616a010 / now', ratio('flat then', 'then', 'now')],
  ['2,000 flat fields: 616a010 / now', ratio('wide then', 'then', 'now')],
  ["Paddle's Transaction: 616a010 / now", ratio('paddle then', 'then', 'now'), '≥', 3],
  ['Refusing to fill 24 levels: 616a010 / now', ratio('refusal then', 'then', 'now'), '≥', 10],
  ['No suspect, a push event: now / 61b2be3', ratio('push, no suspect', 'now', 'then'), '≤', 1],
  ['No suspect, 24 fields: now / 61b2be3', ratio('flat, no suspect', 'now', 'then'), '≤', 1],
  ['One of 24 in drops: now / 61b2be3', ratio('drops, unread', 'now', 'then'), '≤', 4],
  ['The same, read by a spread: now / 61b2be3', ratio('drops, read', 'now', 'then'), '≤', 4],
  ['The same, left out of a rest: now / 61b2be3', ratio('drops, rest', 'now', 'then'), '≤', 4],
  ['One of 200 in drops: now / 61b2be3', ratio('drops, wide', 'now', 'then'), '≤', 4],
  ['An entity graph: 61b2be3 / now', ratio('graph then', 'then', 'now'), '≥', 10],
  ['Ten expects / ten paths', ratio('paths', 'expects', 'ours'), '≥', 7],
  [
    'Loading setup and using it / jest-extended/all',
    of(ours, 'loadAndUse') / of(extended, 'load'),
    '≤',
    0.5,
  ],
  ['Unrelated expect, with / without', of(ours, 'unrelated') / of(bare, 'unrelated'), '≤', 1.2],
  ['tsc, typed paths / toHaveProperty', ratio('types', 'ours', 'plain'), '≤', 1.25],
  [
    'schemaOf: what a first run adds / tsc',
    (of('schemaOf', 'first') - of('schemaOf', 'byHand')) / of('schemaOf', 'tsc'),
    '≤',
    2,
  ],
  [
    'schemaOf: what an edit to a type adds / tsc',
    (of('schemaOf', 'edited') - of('schemaOf', 'byHand')) / of('schemaOf', 'tsc'),
    '≤',
    2,
  ],
  [
    'schemaOf: a second run / hand-written schemas',
    ratio('schemaOf', 'second', 'byHand'),
    '≤',
    1.25,
  ],
];

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}\n`);
for (const [name, value, relation, target] of rows) {
  const holds = relation === '≥' ? value >= target : value <= target;
  const verdict = relation
    ? `${relation} ${target}`.padEnd(8) + (holds ? 'holds' : 'FALLS SHORT')
    : '';
  console.log(name.padEnd(52) + value.toFixed(2).padStart(8), ' ', verdict);
}
console.log();
const push = `A push event, ${of('mapper', 'fields')} fields`;
for (const [name, time] of Object.entries({
  ...figuresOf('graphs')[0],
  [push]: of('mapper', 'ours'),
})) {
  console.log(name.padEnd(52) + time.toFixed(0).padStart(8), 'ms');
}
