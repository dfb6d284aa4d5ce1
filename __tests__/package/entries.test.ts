import * as main from 'jest-dto-matchers';
import * as setup from 'jest-dto-matchers/setup';
import { runNode } from '../support/children';

const run = (script) => {
  const { stdout, stderr } = runNode(['--input-type=module', '-e', script]);
  return stderr || stdout.trim();
};

test('the entries export the documented names and no others', () => {
  expect(Object.keys(main).sort().join(' ')).toBe(
    'configure expectSet filled findDefaults gapsOf isDefault mappersIn mappingOf matchers openApiSchema schemaOf softly strictly',
  );
  expect(Object.keys(setup)).toEqual(['softlyInEachTest']);
});

test('import and require reach one copy', () => {
  const script = `
    import { createRequire } from 'node:module';
    import { configure } from 'jest-dto-matchers';
    configure({ allow: ['zero'] });
    console.log(createRequire(import.meta.url)('jest-dto-matchers').isDefault(0));`;
  expect(run(script)).toBe('false');
});

test('the main entry has no side effects, and loads no other package, even for a failure', () => {
  const script = `
    import { createRequire } from 'node:module';
    const require = createRequire(import.meta.url);
    const globals = Reflect.ownKeys(globalThis).length;
    const { expectSet } = require('jest-dto-matchers');
    const added = Reflect.ownKeys(globalThis).length - globals;
    try { expectSet(0); } catch {}
    console.log(added, Object.keys(require.cache).filter((file) => file.includes('node_modules')));`;
  expect(run(script)).toBe('0 []');
});

test('a function colours its report where colours are asked for', () => {
  const script =
    "try { require('jest-dto-matchers').expectSet(0); } catch (e) { console.log(e.message); }";
  const report = (FORCE_COLOR) => runNode(['-e', script], { env: { FORCE_COLOR } }).stdout;
  expect(report('1')).toContain('Received: \x1b[31m0\x1b[39m');
  expect(report('0')).toContain('Received: 0');
});

test('no async hook stays enabled once the last scope has closed', () => {
  // Node gives promises an async id only while some hook is on.
  const script = `
    import { softly } from 'jest-dto-matchers';
    const isHooked = () => Object.getOwnPropertySymbols(Promise.resolve()).length > 0;
    const inside = await softly(async () => isHooked());
    await new Promise(setImmediate);
    console.log(inside, isHooked());`;
  expect(run(script)).toBe('true false');
});

test('what is compiled at first use works where eval is turned off', () => {
  const script = `
    const { filled, findDefaults } = require('jest-dto-matchers');
    const schema = { required: ['a'] };
    console.log(findDefaults({ b: 1 }, { schema })[0].path, filled(schema));`;
  const { stdout } = runNode(['--disallow-code-generation-from-strings', '-e', script]);
  expect(stdout).toBe("a { a: 'a' }\n");
});

test('outside Jest, the setup entry says what to do', () => {
  expect(run("import 'jest-dto-matchers/setup';")).toContain('With Mocha or node:test');
});
