// The converters are those of @azure/keyvault-keys (MIT licence).
import { readFileSync, realpathSync } from 'node:fs';
import { catchesOf, faultsAmong, mapperCall, tallyOf } from './support/converters';
import { installed } from './support/project';

const folder = realpathSync(installed('@azure/keyvault-keys/dist/commonjs'));
const models = `${folder}/models/models.js`;
const transformations = `${folder}/transformations.js`;
const functions = [
  ...readFileSync(models, 'utf8').matchAll(/^function (\w+)\((\w+)\) \{\n([^]*?)^\}/gm),
];

/** A deserializer takes `any`. The type of what it reads is worked out from its code. */
function wireTypeOf([, name, parameter, body]) {
  const inner = (code) => /(\w+Deserializer)\(/.exec(code)?.[1];
  if (parameter === 'result') return `type ${name} = ${inner(body)}[];`;
  const members = [...body.matchAll(/^ {4}(\w+): (!?)(?:typeof )?item\["(.*?)"\](.*)/gm)].map(
    ([, key, guard, wireKey, code]) => {
      const declared = `ReturnType<Models['${name}']>['${key}']`;
      const type =
        inner(code) ??
        (/new Date/.test(code) ? 'number' : /Uint8Array/.test(code) ? 'string' : declared);
      return `'${wireKey}'${guard ? '?' : ''}: ${type}`;
    },
  );
  return `type ${name} = { ${members.join('; ')} };`;
}

/** The getters parse an id, and so ask for `from`. */
const fromOf = (name) =>
  `from: filled(schemaOf<Parameters<typeof m.${name}>[0]>(), ${name.endsWith('Bundle') ? '{ key: { kid } }' : '{ kid }'})`;

/** Faults are planted only in converters that pass, and these are the ones with names such as `createdOn` for `created`. */
const EXCUSES = {
  getKeyFromKeyBundle: "skip: { key: ['breaks without'], 'key.kid': ['breaks without'] }",
  getKeyPropertiesFromKeyItem: `skip: { kid: ['breaks without'] }, except: ['exportable', 'releasePolicy', 'attestation'],
    drops: ['attributes.exportable', 'attributes.attestation']`,
  'keyRotationTransformations.generatedToPublic':
    "skip: { 'lifetimeActions[*].action': ['breaks without'], 'lifetimeActions[*].action.type': ['breaks without'] }",
};

let tally;
beforeAll(() => {
  const deserializers = functions.filter(([, name]) => name.endsWith('Deserializer'));
  const head = [
    "import { filled, schemaOf } from 'jest-dto-matchers';",
    "const kid = 'https://vault.example/keys/name/version';",
    `type Models = typeof import('${models}');`,
    ...deserializers.map(wireTypeOf),
  ].join('\n');
  const mappers = [
    ...functions.map(([, name]) =>
      mapperCall(
        name,
        models,
        name.endsWith('Deserializer') ? `(wire: ${name}) => m.${name}(wire)` : `m.${name}`,
      ),
    ),
    ...[
      'getKeyFromKeyBundle',
      'getDeletedKeyFromDeletedKeyItem',
      'getKeyPropertiesFromKeyItem',
    ].map((name) => mapperCall(name, transformations, `m.${name}`, fromOf(name))),
    ...[
      'keyRotationTransformations.propertiesToGenerated',
      'keyRotationTransformations.generatedToPublic',
    ].map((name) => mapperCall(name, transformations, `m.${name}`)),
    ...Object.entries(EXCUSES).map(([name, excuses]) =>
      mapperCall(
        `${name}, excused`,
        transformations,
        `m.${name}`,
        `${excuses}, ${name.startsWith('get') ? fromOf(name) : ''}`,
      ),
    ),
  ];
  tally = tallyOf({ head, mappers, modules: /keyvault-keys.*(?:models|transformations)\.js$/ });
});

// Each of these was checked against the SDK's code.
test('the findings are those that are true of its code', () => {
  expect(tally.plain.count).toBe(48 + Object.keys(EXCUSES).length);
  expect(tally.plain.findings).toMatchSnapshot();
});

test('thorough adds that a deserializer hands on 0 for a Date, and a blank for bytes', () => {
  expect(Object.keys(tally.thorough.findings)).toHaveLength(14);
  expect(
    faultsAmong(tally.thorough).filter((fault) => !/Deserializer .*: wrong type$/.test(fault)),
  ).toEqual([]);
});

test.each(['plain', 'thorough'])('%s: the planted faults are caught, but for these', (mode) => {
  expect(catchesOf(tally[mode])).toMatchSnapshot();
});

test('thorough is tried on near names that are swapped', () => {
  expect(tally.thorough.planted['near names swapped']).toBe(5);
});
