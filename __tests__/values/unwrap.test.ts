import { configure, isDefault } from 'jest-dto-matchers';
import { findingsOf, kindsOf, misuseOf } from '../support/failure';

class Box {
  #content;
  constructor(content) {
    this.#content = content;
  }
  open = () => this.#content;
}
const box = (content) => new Box(content);

let restore;
beforeEach(() => {
  restore = configure({ unwrap: (object) => (object instanceof Box ? object.open() : object) });
});
afterEach(() => restore());

test('judges what is inside, through any layers, at the top too', () => {
  const dto = box({ id: box(box(0)), rows: box([box({ name: box('') })]), ok: box(1) });
  expect(kindsOf(dto)).toEqual({ id: 'zero', 'rows[0].name': 'blank' });
  expect(isDefault(box(null))).toBe(true);
  expect(findingsOf(() => expect(dto).toHavePropertiesSet(['ok', 'rows[*].name']))).toEqual([
    '+ rows[0].name: ""',
  ]);
  expect(dto).not.toHavePropertiesSet([(d) => d.open().id]);
  expect(dto).toHavePropertiesSet({ id: false, rows: { name: false }, ok: true });
});

test('comes before isDefault and a schema', () => {
  const isDefault = (value) => value === 'n/a' || undefined;
  const branch = (kind, key) => ({ properties: { kind: { const: kind }, [key]: {} } });
  const schema = { oneOf: [branch('a', 'x'), branch('b', 'y')] };
  expect(kindsOf({ kind: box('b'), note: box('n/a') }, { isDefault, schema })).toEqual({
    note: 'custom',
    y: 'missing',
  });
});

test('ends on a cycle, though each answer is a new object', () => {
  configure({ unwrap: (object) => ({ ...object }) });
  const node = { id: 0 };
  node.self = node;
  expect(kindsOf(node)).toEqual({ id: 'zero' });
});

test('is misuse if it throws', () => {
  configure({ unwrap: (object) => (object.id ? object : JSON.parse('{')) });
  const dto = { id: 1, inner: {} };
  expect(misuseOf(dto, (it) => it.toHaveNoDefaults())).toContain('unwrap threw SyntaxError');
  expect(misuseOf(dto, (it) => it.toHavePropertiesSet(['inner']))).toContain('unwrap threw');
});
