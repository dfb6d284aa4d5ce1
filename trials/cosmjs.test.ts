// The converters are those of cosmjs-types (Apache licence).
import { readFileSync, readdirSync, realpathSync } from 'node:fs';
import { catchesOf, faultsAmong, mapperCall, pairCall, tallyOf } from './support/converters';
import { installed } from './support/project';

const folder = realpathSync(installed('cosmjs-types'));
const messages = readdirSync(folder, { recursive: true })
  .filter((name) => name.endsWith('.d.ts'))
  .sort()
  .flatMap((name) => {
    const file = `${folder}/${name.replace('.d.ts', '.js')}`;
    const found = readFileSync(`${folder}/${name}`, 'utf8').matchAll(
      /^export declare const (\w+): \{\s+typeUrl/gm,
    );
    return [...found].map(([, message]) => ({
      file,
      message,
      name: `${name.replace('.d.ts', '')} ${message}`,
    }));
  });

let tally;
beforeAll(() => {
  const mappers = messages.flatMap(({ name, file, message }) => {
    const type = `import('${file}').${message}`;
    return [
      mapperCall(`${name}.toJSON`, file, `m.${message}.toJSON`),
      mapperCall(
        `${name}.fromJSON`,
        file,
        `(json: JsonSafe<${type}>) => m.${message}.fromJSON(json)`,
      ),
      mapperCall(
        `${name}.fromPartial`,
        file,
        `(whole: ${type}) => m.${message}.fromPartial(whole)`,
      ),
    ];
  });
  const pairs = messages.flatMap(({ name, file, message }) => [
    pairCall(`${name} in JSON`, file, `m.${message}.toJSON`, `m.${message}.fromJSON`),
    pairCall(
      `${name} in bytes`,
      file,
      `(whole: import('${file}').${message}) => m.${message}.encode(whole).finish()`,
      `(bytes: Uint8Array) => m.${message}.decode(bytes)`,
    ),
  ]);
  const head = `import type { JsonSafe } from '${folder}/json-safe.js';`;
  tally = tallyOf({
    head,
    mappers,
    pairs,
    modules: /cosmjs-types\/\w+\//,
    plantEvery: 7,
    mostFaults: 3,
  });
});

// Each sort of finding was checked against the package's code.
test('the plain findings are two fields that JSON spells in another way than its type', () => {
  expect(tally.plain.count).toBe(3597);
  expect(Object.keys(tally.plain.findings)).toHaveLength(14);
  expect(
    faultsAmong(tally.plain).filter((fault) => !/gas_?(?:wanted|used): /i.test(fault)),
  ).toEqual([]);
});

test('thorough adds that toJSON gives text for the enums and timestamps of its type', () => {
  expect(Object.keys(tally.thorough.findings)).toHaveLength(263);
  expect(
    faultsAmong(tally.thorough).filter((fault) => !/\.toJSON .*: wrong type$/.test(fault)),
  ).toEqual([]);
});

test('all comes back but the nanoseconds of a timestamp in JSON, and what cannot be encoded', () => {
  const faults = faultsAmong(tally.trips);
  const others = faults.filter((fault) => !/ in JSON .*\.nanos$/.test(fault));
  expect(tally.trips.count).toBe(2398);
  expect(faults.length - others.length).toBe(264);
  // Its writer has no floats.
  expect(others).toEqual(
    Array(23).fill(
      expect.stringMatching(/ in bytes Matcher error: .*(?:float|double) not supported/s),
    ),
  );
});

test.each(['plain', 'thorough', 'trips'])(
  '%s: the planted faults are caught, but for these',
  (mode) => {
    expect(catchesOf(tally[mode])).toMatchSnapshot();
  },
);
