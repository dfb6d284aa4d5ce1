import { findDefaults } from 'jest-dto-matchers';

export const object = (...keys) => ({
  type: 'object',
  properties: Object.fromEntries(keys.map((key) => [key, {}])),
});

export const missing = (value, schema, options?) =>
  findDefaults(value, { schema, ...options })
    .filter(({ kind }) => kind === 'missing')
    .map(({ path }) => path);
