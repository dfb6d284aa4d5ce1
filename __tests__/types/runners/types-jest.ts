/// <reference types="jest" />
export { softlyInEachTest } from 'jest-dto-matchers/setup';

const globalExpect = expect;
export { globalExpect as expect };
