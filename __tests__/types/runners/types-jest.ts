/// <reference types="jest" />
import { softlyInEachTest } from 'jest-dto-matchers/setup';

const globalExpect = expect;
export { globalExpect as expect };

softlyInEachTest();
expect({ id: 1 }).toMatchSnapshot({ id: expect.not.toBeDefault() });
