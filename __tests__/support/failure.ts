import { findDefaults, strictly } from 'jest-dto-matchers';

// These helpers run in a browser too, so they import nothing from Node.
const withoutColours = (text) => text.replace(/\p{Cc}\[[\d;]*m/gu, '');

export function errorOf(assertion) {
  try {
    strictly(assertion);
  } catch (error) {
    return error;
  }
  throw new Error('The assertion passed');
}

/** The message of an assertion that must fail, without colours. */
export const failureOf = (assertion) => withoutColours(errorOf(assertion).message);

export const rejectionOf = (promise) =>
  promise.then(
    () => Promise.reject(new Error('The assertion passed')),
    (error) => withoutColours(error.message),
  );

/** The `+ path: value` lines of a report. */
export const findingsOf = (assertion) =>
  failureOf(assertion)
    .split('\n')
    .filter((line) => line.startsWith('+ ') && line !== '+ Received');

/** The cause that a matcher gives, having checked that `.not` gives the same. */
export function misuseOf(received, call) {
  const [plain, negated] = [expect(received), expect(received).not].map(
    (assertion) => /^Matcher error: (.*)$/m.exec(failureOf(() => call(assertion)))?.[1],
  );
  expect(negated).toBe(plain);
  return plain;
}

export const pathsOf = (value, options?) => findDefaults(value, options).map(({ path }) => path);

export const kindsOf = (value, options?) =>
  Object.fromEntries(findDefaults(value, options).map(({ path, kind }) => [path, kind]));

/** The kind of a value, or `'set'`. It fails if the walk found anything inside the value. */
export function kindOf(value) {
  const { value: kind = 'set', ...inside } = kindsOf({ value });
  expect(inside).toEqual({});
  return kind;
}

/** The statements of the numbered failures in a scope's report, with their indentation. */
export const statementsOf = (message) =>
  [...message.matchAll(/^( *)\d+\) .*\n *(.*)/gm)].map(([, margin, text]) => margin + text);

/** Blanks out line and column, which move whenever a test file is edited. */
export const withoutLines = (message) => message.replace(/:\d+:\d+/g, '');

/** The labels that a fixture's `fail` was called with, error by error. */
export const labelsOf = (messages) =>
  messages.map((message) =>
    [...message.matchAll(/Received: "(.*)"(?<!"other")|expected '(.*)' to be/g)]
      .map(([, a, b]) => a ?? b)
      .filter((label, index, all) => label !== all[index - 1]),
  );
