export { expect } from 'jest-dto-matchers/playwright';
