import { expect } from '@jest/globals';
import { softlyInEachTest } from 'jest-dto-matchers/setup';

export { expect };

softlyInEachTest();
expect({ id: 1 }).toMatchSnapshot({ id: expect.not.toBeDefault() });
