import { failureOf, findingsOf, misuseOf } from '../support/failure';

const findings = (dto, checklist) => findingsOf(() => expect(dto).toHavePropertiesSet(checklist));

test('passes if each true is set, whatever each false holds', () => {
  const dto = { id: 1, note: null, address: { city: '' }, method() {} };
  expect(dto).toHavePropertiesSet({ id: true, note: false, absent: false, address: true });
});

test('reports absent, unset and unlisted properties together', () => {
  const dto = { id: 1, address: { city: '', floor: 3 } };
  const checklist = { id: true, note: true, address: { city: true } };
  expect(failureOf(() => expect(dto).toHavePropertiesSet(checklist))).toMatchInlineSnapshot(`
   "expect(received).toHavePropertiesSet(properties)

   2 of 3 properties are not set, and 1 property is not in the checklist

   - Expected
   + Received

     id: 1
   - note: a value
   + note: missing
   - address.city: a non-blank string
   + address.city: ""
   - address.floor: an entry in the checklist
   + address.floor: not in the checklist"
  `);
  expect(dto).not.toHavePropertiesSet(checklist);
});

test('goes into each element of arrays and sets, at the root too', () => {
  const rows = [{ cells: [[{ id: 1 }, {}]] }, { cells: new Set([{ id: 0 }]) }];
  expect(findings(rows, { cells: { id: true } })).toEqual([
    '+ [0].cells[0][1].id: missing',
    '+ [1].cells[0].id: 0',
  ]);
});

test('fails where there is nothing to go into', () => {
  const checklist = { a: { id: true }, b: { id: true }, c: { id: false } };
  expect(findings({ a: null, b: [] }, checklist)).toEqual(['+ a: null', '+ b: []', '+ c: missing']);
  expect(misuseOf([], (it) => it.toHavePropertiesSet({ id: true }))).toContain('nothing to check');
});

test("counts a class's getters, and an undefined value, as keys that the object has", () => {
  class Dto {
    id = 1;
    note = undefined;
    get label() {
      return 'x';
    }
  }
  expect(findings(new Dto(), { id: true })).toEqual([
    '+ note: not in the checklist',
    '+ label: not in the checklist',
  ]);
});

test('takes its keys as they are, not as paths', () => {
  expect({ 'a.b': 1, '*': 2 }).toHavePropertiesSet({ 'a.b': true, '*': true });
});

test('ends on an array that contains itself', () => {
  const rows = [{ id: 0 }];
  rows.push(rows);
  expect(findings(rows, { id: true })).toEqual(['+ [0].id: 0']);
});

const cyclic = { id: true, parent: {} };
cyclic.parent = cyclic;

test.each([
  [{}, 'the checklist has no true, so it checks nothing'],
  [{ a: false, b: { c: false } }, 'the checklist has no true, so it checks nothing'],
  [{ a: true, b: { c: 1 } }, 'checklist entry b.c must be true, false or a nested checklist'],
  [{ a: [{ c: true }] }, 'checklist entry a must be true, false or a nested checklist'],
  [cyclic, 'the checklist contains itself at parent'],
])('refuses %p', (checklist, cause) => {
  expect(misuseOf({ id: 1 }, (it) => it.toHavePropertiesSet(checklist))).toBe(cause);
});
