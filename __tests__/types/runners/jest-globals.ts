export { expect } from '@jest/globals';
export { softlyInEachTest } from 'jest-dto-matchers/setup';
