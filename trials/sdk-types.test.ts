// The types are those of the openai (Apache licence) and stripe (MIT licence) packages.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { runNode, runVitest } from '../__tests__/support/children';
import { installed, trialProject } from './support/project';

test.each([
  ['openai/resources', 2000],
  ['stripe/cjs/resources', 10_000],
])('each exported type of %s has the properties that the checker lists', (folder, atLeast) => {
  const project = trialProject('checker-keys.mjs');
  const read = (name) => JSON.parse(readFileSync(join(project, name), 'utf8'));
  expect(runNode(['checker-keys.mjs', installed(folder)], { cwd: project }).stderr).toBe('');
  expect(runVitest(project)).toEqual({ all: [] });

  const { properties, $defs } = read('schema.json');
  const resolve = (schema) => (schema?.$ref ? $defs[schema.$ref.split('/').pop()] : schema);
  const keysOf = (given, outer = []) => {
    const schema = resolve(given);
    if (!schema || outer.includes(schema)) return [];
    if (schema.properties) return [Object.keys(schema.properties).sort().join()];
    return (schema.anyOf ?? (schema.prefixItems ? [] : [schema.items])).flatMap((each) =>
      keysOf(each, [...outer, schema]),
    );
  };

  const disagreements = [];
  const compare = (name, schema, theirs) => {
    const [ours, expected] = [keysOf(schema), theirs].map((lists) =>
      [...new Set(lists)].sort().join(' | '),
    );
    if (ours !== expected) disagreements.push({ name, ours, expected });
  };
  const entries = read('checker.json');
  for (const [index, { name, keys, below }] of entries.entries()) {
    const schema = resolve(properties[`t${index}`]);
    compare(name, schema, keys);
    for (const [key, inner] of below) compare(`${name}.${key}`, schema?.properties?.[key], inner);
  }
  expect(disagreements).toEqual([]);
  expect(entries.length).toBeGreaterThan(atLeast);
});
