const base = require('../jest.config');

/** This folder is a package of its own, so the built files cannot be reached by their name alone. */
module.exports = {
  ...base,
  rootDir: '..',
  testMatch: ['<rootDir>/trials/*.test.ts'],
  moduleNameMapper: { '^jest-dto-matchers$': '<rootDir>/dist/index.js' },
};
