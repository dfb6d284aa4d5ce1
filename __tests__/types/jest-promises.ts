import { expect } from 'runner';
import { type Line, type Order, order, typeOf } from './cases/model';

const promise = Promise.resolve(order);

await expect(promise).resolves.toSatisfy((o) => typeOf(o).is<Order>());
await expect(promise).resolves.not.toSatisfy((o) => typeOf(o).is<Order>());
await expect(() => promise).resolves.toSatisfy((o) => typeOf(o).is<Order>());
await expect(Promise.resolve(order.lines)).resolves.toAllSatisfy((line) => typeOf(line).is<Line>());
typeOf(expect(promise).resolves.toHaveNoDefaults()).is<Promise<void>>();

// @ts-expect-error a typo under .resolves
await expect(promise).resolves.toHavePropertiesSet(['address.ctiy']);
// @ts-expect-error a typo under .resolves.not
await expect(promise).resolves.not.toHaveNoDefaults({ except: ['nmae'] });
// @ts-expect-error the promise is not awaited
expect(promise).toHavePropertiesSet(['id']);
