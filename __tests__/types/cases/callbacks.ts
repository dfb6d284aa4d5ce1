import { matchers, softly, strictly } from 'jest-dto-matchers';
import { expect } from 'runner';
import { type Line, type Order, type User, json, maybeUser, order, typeOf } from './model';

expect.extend(matchers);

expect(order).toSatisfy((o) => typeOf(o).is<Order>(), 'a reason');
expect(order).not.toSatisfy((o) => typeOf(o).is<Order>());
expect(order).toSatisfy((o) => void typeOf(o).is<Order>(), { because: 'a reason' });
expect(maybeUser).toSatisfy((u) => typeOf(u).is<User | undefined>());
expect(json).toSatisfy((value: string) => value.length);
expect(order.lines).toAllSatisfy((line) => typeOf(line).is<Line>(), { allowEmpty: true });
expect(order.tags).toAllSatisfy((line) => typeOf(line).is<Line>());
expect(order.bySku).toAllSatisfy((entry) => typeOf(entry).is<[string, Line]>());
expect(order.lines).toSatisfyRespectively([(a) => typeOf(a).is<Line>(), (b) => void b.sku]);

// @ts-expect-error a typo in the callback
expect(order).toSatisfy((o) => o.nmae);
// @ts-expect-error a callback for another type
expect(order.lines).toAllSatisfy((o: Order) => o.id);
// @ts-expect-error a typo in the second callback
expect(order.lines).toSatisfyRespectively([(a) => a.sku, (b) => b.skew]);
// @ts-expect-error an option of another matcher
expect(order).toSatisfy(() => true, { allowEmpty: true });

typeOf(expect(order).toSatisfy(() => true)).is<void>();
typeOf(expect(json).toSatisfy((value) => value.id)).is<void>();
typeOf(expect(order).toSatisfy(async () => {})).is<Promise<void>>();
typeOf(expect(order.lines).not.toAllSatisfy(async () => true)).is<Promise<void>>();
typeOf(expect(order.lines).toSatisfyRespectively([() => true])).is<void>();
typeOf(expect(order.lines).toSatisfyRespectively([() => true, async () => {}])).is<Promise<void>>();
typeOf(softly(() => order)).is<Order>();
typeOf(strictly(async () => order)).is<Promise<Order>>();

await expect(Promise.resolve(order)).resolves.toSatisfy((o) => o.id > 0);
await expect(Promise.resolve(order)).resolves.toHavePropertiesSet(['address.city']);
await expect(Promise.resolve(order)).rejects.toHavePropertiesSet(['code']);
await expect(Promise.resolve(order)).rejects.not.toSatisfy((error) => error.code);
await expect(Promise.reject(new Error())).rejects.toSatisfy((error: Error) => error.message);

expect(json).toEqual({
  id: expect.not.toBeDefault(),
  address: expect.toHaveNoDefaults({ except: ['zip'] }),
  payment: expect.toHavePropertiesSet(['kind', (p) => p.iban]),
  name: expect.not.toSatisfy((name: string) => name.length),
  lines: expect.toAllSatisfy((line) => line.sku),
  pair: expect.toSatisfyRespectively([(line) => line.sku]),
});
// @ts-expect-error an asymmetric matcher's options are checked too
expect.toHaveNoDefaults({ allow: ['flase'] });
