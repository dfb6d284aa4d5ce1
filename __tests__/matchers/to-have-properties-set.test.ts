import ts from 'typescript';
import { failureOf, findingsOf, misuseOf, rejectionOf } from '../support/failure';

const dto = {
  id: 0,
  name: 'Ada',
  email: 'ada@example.com',
  address: { city: '', zip: '0150' },
  billing: null,
  lines: [{ sku: 'A' }, { sku: '' }],
  tags: [],
  sizes: new Map([['small', 1]]),
  '@odata.id': 'x',
};
const findings = (properties, options?) =>
  findingsOf(() => expect(dto).toHavePropertiesSet(properties, options));

describe('the matcher', () => {
  test('prints every property, set or not', () => {
    const options = { because: 'the mapper copies every column', allow: ['false'] };
    const properties = ['id', 'name', 'address.city', 'emial'];
    expect(failureOf(() => expect(dto).toHavePropertiesSet(properties, options))).toBe(
      [
        'expect(received).toHavePropertiesSet(properties)',
        '',
        '3 of 4 properties are not set (because the mapper copies every column)',
        '',
        '- Expected',
        '+ Received',
        '',
        '- id: a non-zero number',
        '+ id: 0',
        '  name: "Ada"',
        '- address.city: a non-blank string',
        '+ address.city: ""',
        '- emial: a value',
        '+ emial: missing (did you mean "email"?)',
        '',
        'Options: allow false',
      ].join('\n'),
    );
  });

  test('passes under .not if any property is unset', () => {
    expect(dto).not.toHavePropertiesSet(['name', 'id']);
    expect(failureOf(() => expect(dto).not.toHavePropertiesSet(['name']))).toMatchInlineSnapshot(`
     "expect(received).not.toHavePropertiesSet(properties)

     Every named property is set

       name: "Ada""
    `);
  });

  test('works with .resolves and .rejects', async () => {
    await expect(Promise.reject(new Error('No'))).rejects.toHavePropertiesSet(['message']);
    expect(
      await rejectionOf(expect(Promise.resolve(dto)).resolves.toHavePropertiesSet(['id'])),
    ).toMatch(/^expect\(received\)\.resolves\.toHavePropertiesSet\(properties\)/);
  });

  test('works as an asymmetric matcher', () => {
    expect(dto).toEqual(expect.toHavePropertiesSet(['name']));
    expect(dto).toEqual(expect.not.toHavePropertiesSet(['id']));
    expect(null).not.toEqual(expect.not.toHavePropertiesSet(['id']));
  });

  test.each([
    [[], 'the list of properties is empty'],
    ['id', 'properties must be an array of paths and selectors, or a checklist'],
    [[1], 'a property must be a path or a selector'],
    [['**.id'], 'path "**.id" has **, which only the options allow, drops, except and skip take'],
    [[''], 'path "" is malformed: expected a name at character 1'],
    [['id', 'a.'], 'path "a." is malformed: expected a name at character 3'],
    [['a[b]'], 'path "a[b]" is malformed: expected [0], [*] or ["key"] at character 2'],
    [['a[0]b'], 'path "a[0]b" is malformed: expected "." or "[" at character 5'],
  ])('refuses the properties %j', (properties, cause) => {
    expect(misuseOf(dto, (it) => it.toHavePropertiesSet(properties))).toBe(cause);
  });

  test('refuses what is no object, and a promise', () => {
    expect(misuseOf('Ada', (it) => it.toHavePropertiesSet(['length']))).toContain(
      'must be an object',
    );
    expect(misuseOf(Promise.resolve(), (it) => it.toHavePropertiesSet(['then']))).toContain(
      'promise',
    );
  });
});

describe('a path', () => {
  test('judges the named value and does not enter it', () => {
    expect(dto).toHavePropertiesSet([
      'address',
      'lines',
      'lines[0].sku',
      'sizes.small',
      '@odata.id',
    ]);
  });

  test('reaches every element or value with a wildcard', () => {
    expect(findings(['lines[*].sku', 'address.*', 'sizes.*'])).toEqual([
      '+ lines[1].sku: ""',
      '+ address.city: ""',
    ]);
  });

  test('fails where a wildcard finds nothing, whatever is allowed', () => {
    expect(findings(['tags[*].name', 'name[*]'], { allow: ['empty'] })).toEqual([
      '+ tags: []',
      '+ name: "Ada"',
    ]);
  });

  test('names an unset parent once, whatever is allowed', () => {
    expect(findings(['billing.city', 'billing.zip', 'nothing.here'], { allow: ['null'] })).toEqual([
      '+ billing: null',
      '+ nothing: missing',
    ]);
  });

  test('sees getters and inherited properties, but not those of every object', () => {
    class Dto {
      get id() {
        return 1;
      }
      get total() {
        throw new Error('no lines');
      }
    }
    expect(
      findingsOf(() => expect(new Dto()).toHavePropertiesSet(['id', 'total', 'toString'])),
    ).toEqual(['+ total: threw Error: no lines', '+ toString: missing']);
    expect(findings(['constructor', '__proto__'])).toHaveLength(2);
  });

  test("does not take a map's own members for entries", () => {
    expect(findings(['sizes.size'])).toEqual(['+ sizes.size: missing']);
  });

  test('is given to isDefault', () => {
    expect(findings(['lines[0].sku'], { isDefault: (_, path) => path === 'lines[0].sku' })).toEqual(
      ['+ lines[0].sku: "A"'],
    );
  });
});

describe('a selector', () => {
  test('passes by its own result', () => {
    expect(dto).toHavePropertiesSet([(d) => d.name, (d) => d.sizes.size, (d) => d.id || d.name]);
  });

  test.each([
    [(d) => d.address.city, '+ address.city: ""'],
    [(d) => d['lines'][1]?.sku, '+ lines[1].sku: ""'],
    [({ address: at }) => at.city, '+ address.city: ""'],
    [(d) => d.billing.city, '+ billing: null'],
    [(d) => d.nmae, '+ nmae: missing (did you mean "name"?)'],
    [(d) => d.billing ?? d.id, '+ (d) => d.billing ?? d.id: 0'],
    [(d) => d.address.city.trim(), '+ (d) => d.address.city.trim(): ""'],
    [(d) => d.lines[9].sku + 1, expect.stringContaining('+ 1: threw TypeError: Cannot read')],
    [
      function (order) {
        return order.id;
      },
      '+ id: 0',
    ],
  ])('%s is reported by its path, or else its text', (selector, line) => {
    expect(findings([selector])).toEqual([line]);
  });

  test('that is set is named too, in the report and to isDefault', () => {
    const isDefault = jest.fn();
    const properties = [(d) => d.address.zip, (d) => d.id + 1, 'id'];
    expect(failureOf(() => expect(dto).toHavePropertiesSet(properties, { isDefault }))).toContain(
      '  address.zip: "0150"\n  (d) => d.id + 1: 1\n',
    );
    expect(isDefault.mock.calls.map(([, path]) => path)).toEqual([
      'address.zip',
      '(d) => d.id + 1',
      'id',
    ]);
  });

  test('keeps its path when a compiler has rewritten ?.', () => {
    const compilerOptions = { target: ts.ScriptTarget.ES2017 };
    const { outputText } = ts.transpileModule('(d) => d?.lines?.[1]?.sku', { compilerOptions });
    expect(outputText).toContain('void 0');
    expect(findings([eval(outputText)])).toEqual(['+ lines[1].sku: ""']);
  });
});
