import { softlyInEachTest } from 'jest-dto-matchers/vitest';
import { expect } from 'vitest';

export { expect };

softlyInEachTest();
expect({ id: 1 }).toMatchSnapshot({ id: expect.not.toBeDefault() });
