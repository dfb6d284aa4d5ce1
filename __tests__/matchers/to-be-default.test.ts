import { isDefault } from 'jest-dto-matchers';
import { failureOf, misuseOf, rejectionOf } from '../support/failure';

test('says that a value is set', () => {
  expect(failureOf(() => expect('Ada').toBeDefault())).toMatchInlineSnapshot(`
   "expect(received).toBeDefault()

   The value is set

   Expected: a default value
   Received: "Ada""
  `);
});

test('names the kind under .not, with the reason and the options', () => {
  const options = { because: 'ids are generated', allow: ['false'] };
  expect(failureOf(() => expect(0n).not.toBeDefault(options))).toMatchInlineSnapshot(`
   "expect(received).not.toBeDefault()

   The value is a default of kind zero (because ids are generated)

   Expected: a non-zero number
   Received: 0n

   Options: allow false"
  `);
});

test('does not look inside the value', () => {
  expect({ id: 0 }).not.toBeDefault();
});

test('works with .resolves and .rejects, and hints at them', async () => {
  await expect(Promise.resolve('')).resolves.toBeDefault();
  expect(await rejectionOf(expect(Promise.reject(0)).rejects.not.toBeDefault())).toMatch(
    /^expect\(received\)\.rejects\.not\.toBeDefault\(\)/,
  );
});

test('works as an asymmetric matcher', () => {
  expect({ a: 0, b: 1 }).toEqual({ a: expect.toBeDefault(), b: expect.not.toBeDefault() });
  expect({}).not.toEqual({ absent: expect.not.toBeDefault() });
});

test('asks the isDefault option first', () => {
  expect('n/a').toBeDefault({ isDefault: (value) => value === 'n/a' });
  expect(isDefault(0, { isDefault: () => false })).toBe(false);
  expect(isDefault(0, { isDefault: () => undefined })).toBe(true);
});

test('refuses an option of the walk', () => {
  expect(misuseOf(0, (it) => it.toBeDefault({ depth: 1 }))).toMatch(/^unknown option "depth"/);
  expect(failureOf(() => isDefault(0, 1))).toMatchInlineSnapshot(`
   "isDefault(value)

   Matcher error: options must be an object

   Options: 1"
  `);
});
