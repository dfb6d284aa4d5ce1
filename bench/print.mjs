// Turns the benchmark's records into ratios, and prints them.
import { median } from './measure.js';

/** A bar is met today, with room for a noisy machine. One that falls short is a regression. */
const barsOf = ({ ratio, load, unrelated, added }) => [
  ['toEqual / toHaveNoDefaults', ratio('walk', 'toEqual', 'ours'), '≥', 20],
  ['Zod / toHaveNoDefaults', ratio('walk', 'zod', 'ours'), '≥', 10],
  ['Hand-written helper / toHaveNoDefaults', ratio('walk', 'helper', 'ours'), '≥', 1.5],
  ['With disguised / without', ratio('walk', 'disguised', 'ours'), '≤', 2],
  ['With a schema / without', ratio('walk', 'schema', 'ours'), '≤', 2],
  ['Strict Zod / toHaveShape', ratio('shape', 'zod', 'few'), '≥', 4],
  ['One DTO: toEqual / toHaveNoDefaults', ratio('one', 'toEqual', 'ours'), '≥', 1.5],
  ['One DTO: toEqual / the same with a Zod schema', ratio('one', 'toEqual', 'schema'), '≥', 1.2],
  ['Ten expects / ten paths', ratio('paths', 'expects', 'ours'), '≥', 6],
  ...['no options', 'except patterns', 'a schema'].flatMap((name) => [
    [`Ten times the rows, ${name}: time`, ratio(name, 'many', 'few'), '≤', 15],
    [`Ten times the rows, ${name}: extra memory`, ratio(name, 'manyBytes', 'fewBytes'), '≤', 15],
  ]),
  ['Ten times the rows, toHaveShape: time', ratio('shape', 'many', 'few'), '≤', 15],
  ['Ten times the failing elements: time', ratio('failures', 'many', 'few'), '≤', 15],
  ['A push event: calls of the mapper / fields', ratio('mapper', 'calls', 'fields'), '≤', 10],
  ['The same: calls with 100 commits / with one', ratio('mapper', 'longCalls', 'calls'), '≤', 1],
  ['A push event: thorough / plain', ratio('thorough', 'thorough', 'plain'), '≤', 3],
  ['A push event: a round trip / plain', ratio('thorough', 'trip', 'plain'), '≤', 2],
  ['Loading setup and using it / jest-extended/all', load, '≤', 0.6],
  ['Unrelated expect, with / without', unrelated, '≤', 1.7],
  ['tsc, typed paths / toHaveProperty', ratio('types', 'ours', 'plain'), '≤', 1.6],
  ['schemaOf: what a first run adds / tsc', added('first'), '≤', 2],
  ['schemaOf: what an edit to a type adds / tsc', added('edited'), '≤', 2],
  [
    'schemaOf: a second run / hand-written schemas',
    ratio('schemaOf', 'second', 'byHand'),
    '≤',
    1.6,
  ],
];

/** Where we would like to be. To miss one is no fault. */
const aimsOf = ({ ratio, load, unrelated }) => [
  ['Strict Zod / toHaveShape', ratio('shape', 'zod', 'few'), '≥', 5],
  ['Loading setup and using it / jest-extended/all', load, '≤', 0.5],
  ['toHaveNoDefaults / bare loop', ratio('walk', 'ours', 'loop'), '≤', 3],
  ['One DTO: toEqual / toHaveNoDefaults', ratio('one', 'toEqual', 'ours'), '≥', 3],
  ['Unrelated expect, with / without', unrelated, '≤', 1.2],
  ['Ten times the fields of a mapper: time', ratio('fields', 'many', 'few'), '≤', 100],
];

function printLine(name, figure, remark = '') {
  console.log(`${name.padEnd(52)}${figure.padStart(8)}  ${remark}`.trimEnd());
}

function printTargets(title, rows, ifMissed) {
  console.log(`\n${title}`);
  for (const [name, value, relation, target] of rows) {
    const holds = relation === '≥' ? value >= target : value <= target;
    const verdict = `${relation} ${target}`.padEnd(8) + (holds ? 'holds' : ifMissed);
    printLine(name, value.toFixed(2), verdict);
  }
}

export function printFigures(records, entries) {
  const figuresOf = (name) =>
    records.filter(({ group }) => group === name).map(({ figures }) => figures);
  const of = (group, name) => median(figuresOf(group).map((figures) => figures[name]));
  const [ours, extended, bare] = entries.map((entry) => `file ${entry}`);
  const measures = {
    ratio: (group, a, b) => of(group, a) / of(group, b),
    load: of(ours, 'loadAndUse') / of(extended, 'load'),
    unrelated: of(ours, 'unrelated') / of(bare, 'unrelated'),
    added: (run) => (of('schemaOf', run) - of('schemaOf', 'byHand')) / of('schemaOf', 'tsc'),
  };
  printTargets('Bars', barsOf(measures), 'FALLS SHORT');
  printTargets('Long-term aims', aimsOf(measures), 'not yet');

  console.log('\nFloors and times');
  const floor = measures.ratio('fields', 'mapperAlone', 'few');
  printLine('Ten times the fields: mapper alone / the smaller check', floor.toFixed(2));
  const push = `A push event, ${of('mapper', 'fields')} fields`;
  const times = { ...figuresOf('graphs')[0], [push]: of('mapper', 'ours') };
  for (const [name, time] of Object.entries(times)) printLine(name, time.toFixed(0), 'ms');
}

export function printEarlier(records, commit) {
  console.log(`\nThe time now, over that of ${commit}`);
  for (const [name, ratio] of records.flatMap(({ figures }) => Object.entries(figures))) {
    printLine(name, ratio.toFixed(2));
  }
}
