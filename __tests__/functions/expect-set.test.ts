import { expectSet, softly } from 'jest-dto-matchers';
import { failureOf } from '../support/failure';

const user = { id: 0, name: 'Ada', address: { city: '' } };
const bodyOf = (assertion) => failureOf(assertion).replace(/.*\n\n/, '');

test('returns the value itself', () => {
  expect(expectSet(user)).toBe(user);
  expect(expectSet(user, ['name', (u) => u.address])).toBe(user);
  expect(expectSet(0, undefined, { allow: ['zero'] })).toBe(0);
});

test('throws the report of toHavePropertiesSet for paths', () => {
  const args = [['id', 'name', 'address.city'], { because: 'it was saved' }];
  expect(bodyOf(() => expectSet(user, ...args))).toBe(
    bodyOf(() => expect(user).toHavePropertiesSet(...args)),
  );
});

test('throws the report of .not.toBeDefault for a value', () => {
  expect(failureOf(() => expectSet(null))).toMatchInlineSnapshot(`
   "expectSet(value)

   The value is a default of kind null

   Expected: a value
   Received: null"
  `);
  expect(bodyOf(() => expectSet(null))).toBe(bodyOf(() => expect(null).not.toBeDefault()));
});

test('throws even inside a scope, where it counts as an assertion', () => {
  const after = jest.fn();
  expect(failureOf(() => softly(() => after(expectSet(null))))).toContain('kind null');
  expect(after).not.toHaveBeenCalled();
  expect(user).toSatisfy((u) => void expectSet(u.name));
  expect(user).not.toSatisfy((u) => expectSet(u.id));
});

test('names its misuse', () => {
  expect(failureOf(() => expectSet(user, { allow: ['zero'] }))).toContain('paths must be an array');
  expect(failureOf(() => expectSet(user, []))).toContain('the list of properties is empty');
  expect(failureOf(() => expectSet(null, ['id']))).toContain('received value must be an object');
});
