export { softlyInEachTest } from 'jest-dto-matchers/vitest';
export { expect } from 'vitest';
