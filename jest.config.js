/** Tests load the package by its own name, so they run the built files that users get. */
module.exports = {
  testMatch: ['<rootDir>/__tests__/**/*.test.ts'],
  // Jest would keep one core for itself, which on two leaves one worker.
  maxWorkers: '100%',
  setupFilesAfterEnv: ['jest-dto-matchers/setup'],
  transform: {
    '\\.ts$': [
      'ts-jest',
      { tsconfig: { module: 'node16', moduleResolution: 'node16', rootDir: '.' } },
    ],
  },
};
