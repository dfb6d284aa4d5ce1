// Follows the other checks in the projects whose tests are TypeScript.
import { schemaOf } from 'jest-dto-matchers';
import type { OrderDto } from './order.js';

test('an absent field', () => {
  const dto: OrderDto = { id: 1, lines: [{ sku: 'A-1' }] };
  expect(dto).toHaveNoDefaults({ schema: schemaOf<OrderDto>() });
});
