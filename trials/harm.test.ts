// A guess must not fill the memory, or keep a check busy for long. Each runs in a heap of 512 MB.
import { runNode } from '../__tests__/support/children';
import { project } from '../__tests__/support/projects';

function outcomeOf(call) {
  const script = `
    const { filled, gapsOf } = require('jest-dto-matchers');
    Promise.resolve().then(() => ${call}).then(JSON.stringify, (error) => error.message).then(console.log);`;
  const cwd = project({ 'check.js': script });
  const { stdout, stderr } = runNode(['--max-old-space-size=512', 'check.js'], { cwd });
  return stdout.trim() || stderr;
}

test('a count of stars, beside a constant of ten million', () => {
  const mapper = `(r) => ({ stars: Array(r.rating).fill('*'), big: r.bytes > 10 * 1024 * 1024 })`;
  const options = `{ from: { rating: 101, bytes: 102, secret: 'secret' }, drops: ['secret'] }`;
  expect(outcomeOf(`gapsOf(${mapper}, ${options})`)).toBe('{}');
});

test.each([
  ['listed', 'slots.push({ start: new Date(at), end: new Date(at + 1_800_000) })', 'slots'],
  ['counted', 'count += new Date(at).toISOString().length', 'count'],
])('half-hour slots between two dates, %s', (_, step, result) => {
  const mapper = `(r) => {
    const slots = [];
    let count = 1;
    for (let at = +r.start; at < +r.end; at += 1_800_000) ${step};
    return { ${result} };
  }`;
  const from = `{ start: new Date('2021-03-02'), end: new Date('2021-03-03'), note: 'note' }`;
  expect(outcomeOf(`gapsOf(${mapper}, { from: ${from} })`)).toBe('{"dropped":["note"]}');
});

test('an async mapper with no await, which loops for a negative number', () => {
  const mapper = `async (r) => {
    let rows = 0;
    for (let at = 0; at < r.cells; at += r.perRow || 1) rows++;
    return { rows };
  }`;
  const from = `{ cells: 101, perRow: 4, note: 'note' }`;
  expect(outcomeOf(`gapsOf(${mapper}, { from: ${from} })`)).toBe('{"dropped":["note"]}');
});

test('a type with over 100,000 values is refused', () => {
  const keys = [...'abcdefghijkl'];
  const wider = (inner) => ({ properties: Object.fromEntries(keys.map((key) => [key, inner])) });
  const levels = Array.from({ length: 5 }, (_, n) => [
    `t${n + 1}`,
    wider({ $ref: `#/$defs/t${n}` }),
  ]);
  const $defs = { t0: { properties: { x: {}, y: {} } }, ...Object.fromEntries(levels) };
  // In a branch, the type is filled by the check itself, as far as the mapper reads it.
  const schema = {
    $defs,
    properties: { value: { anyOf: [{ type: 'string' }, { $ref: '#/$defs/t5' }] } },
  };
  const call = `gapsOf((r) => JSON.stringify(r), { from: filled(${JSON.stringify(schema)}) })`;
  expect(outcomeOf(call)).toContain('too large to fill');
});
