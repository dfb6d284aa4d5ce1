import { expectSet, findDefaults } from 'jest-dto-matchers';
import { expect } from 'runner';
import { type Order, anything, json, order, typeOf, user } from './model';

const named = (o: Order) => o.createdAt;

expect(order).toHavePropertiesSet(['id', 'name', (o) => o.createdAt]);
expect(order).toHavePropertiesSet([(o) => o.createdAt, 'id', 'name']);
expect(order).toHavePropertiesSet([
  'id',
  (o) => o.name,
  'address.city',
  (o) => typeOf(o).is<Order>(),
]);
expect(order).toHavePropertiesSet([(o) => o.id, (o) => o.name]);
expect(order).not.toHavePropertiesSet([named, 'id', 'lines[*].sku', named, 'name']);
expect(order).toHavePropertiesSet(['id', 'name', named] as const);
expect(json).toHavePropertiesSet(['a', 'b', (value) => value.c]);
expect(json).toEqual(expect.toHavePropertiesSet(['a', (value) => value.c, 'b']));
typeOf(expectSet(user, ['note', (u) => u.id, 'address.city']).address.city).is<string>();
typeOf(expectSet(user, [(u) => u.id, 'address.city', 'note']).note).is<string>();
typeOf(expectSet(user, [(u) => u.id, 'address.city', 'id']).note).is<string | undefined>();
expect(order.lines).toSatisfyRespectively([(a) => a.sku, async (b) => b.sku, (c) => void c.note]);
// @ts-expect-error a typo first
expect(order).toHavePropertiesSet(['di', 'name', (o) => o.id]);
// @ts-expect-error a typo between selectors
expect(order).toHavePropertiesSet([named, 'id', 'nmae', (o) => o.id]);
// @ts-expect-error a selector for another type
expect(user).toHavePropertiesSet(['id', 'note', named]);
// @ts-expect-error neither a path nor a selector
expect(order).toHavePropertiesSet(['id', 'name', 1]);

expect(anything as Order).toHavePropertiesSet(['id', 'address.city']);
// @ts-expect-error a cast gives an untyped body its paths
expect(anything as Order).toHavePropertiesSet(['id', 'address.ctiy']);

expect(order).toHaveNoDefaults({ allow: { id: ['zero'], '**.note': ['null', 'blank'] } });
expect(order).toHaveNoDefaults({ except: ['name', 'id'], allow: { 'lines[*].note': ['null'] } });
expect(order).toHavePropertiesSet(['id', 'name'], { allow: { id: ['zero'] }, disguised: true });
expect(json).toHaveNoDefaults({ allow: { any: ['zero'], other: ['null'] } });
findDefaults(order, { allow: { 'address.**': ['null'] }, disguised: true });
typeOf(expectSet(order, ['address.city'], { allow: { 'address.city': ['null'] } }).address.city).is<
  string | null
>();
// @ts-expect-error a typo in a path of allow
expect(order).toHaveNoDefaults({ allow: { id: ['zero'], nmae: ['blank'] } });
// @ts-expect-error a typo in the only path of allow
expect(order).toHaveNoDefaults({ allow: { nmae: ['blank'] } });
// @ts-expect-error a typo in a kind
expect(order).toHaveNoDefaults({ allow: { id: ['zreo'] } });
// @ts-expect-error one value has no paths
expect(order).toBeDefault({ allow: { id: ['zero'] } });
