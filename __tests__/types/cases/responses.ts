import { schemaOf } from 'jest-dto-matchers';
import { expect } from 'runner';
import { type Json, type Line, type Order, json, order, typeOf } from './model';

expect(order).toHavePropertiesUnset(['name', '**.passwordHash', '*'], { allow: ['false'] });
expect(json).not.toHavePropertiesUnset(['any.path']);
// @ts-expect-error a selector names no path
expect(order).toHavePropertiesUnset([(o: Order) => o.id]);

expect(order).toHaveShape(schemaOf<Order>(), { json: true, except: ['_links', 'lines[*].note'] });
// @ts-expect-error the schema is required
expect(order).toHaveShape();
// @ts-expect-error defaults are no findings of it
expect(order).toHaveShape({}, { allow: ['null'] });

expect(order.lines).toAnySatisfy((line) => typeOf(line).is<Line>(), 'reasons');
typeOf(expect(order.lines).not.toAnySatisfy(async () => true, { allowEmpty: true })).is<
  Promise<void>
>();

expect(json).toEqual([
  expect.toHavePropertiesUnset(['token']),
  expect.toHaveShape(schemaOf<Order>(), { json: true }),
  expect.toAnySatisfy((line) => line.sku),
  expect.toHaveNoDefaults<Order>(),
  expect.toSatisfy<Order>((o) => typeOf(o).is<Order>()),
  expect.toHavePropertiesSet({ id: true, address: { city: true } }, { allow: { id: ['zero'] } }),
  expect.toHavePropertiesSet<Json>(['a.b[0]']),
]);

expect.toHavePropertiesSet<Order>([
  'id',
  'address.city',
  'lines[*].sku',
  'pair[1].amount',
  'payment.iban',
  'byCode.any.sku',
  'extra.any',
  '["@odata.id"]',
  'parent.parent.parent.lines[0].sku',
  (o) => typeOf(o).is<Order>(),
]);
expect.toHavePropertiesSet<Line>({ sku: true, note: false });
// @ts-expect-error a typo
expect.toHavePropertiesSet<Order>(['adress.city']);
// @ts-expect-error a typo further down
expect.toHavePropertiesSet<Order>(['parent.lines[*].skew']);
// @ts-expect-error a checklist that lacks a key
expect.toHavePropertiesSet<Line>({ sku: true });
