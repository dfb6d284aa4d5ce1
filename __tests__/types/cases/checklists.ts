import type { Checklist } from 'jest-dto-matchers';
import { expect } from 'runner';
import { type User, json, maybeUser, order, user } from './model';

const all = { id: true, note: false, address: true, lines: true } satisfies Checklist<User>;

expect(user).toHavePropertiesSet(all);
expect(maybeUser).toHavePropertiesSet({ ...all, address: { city: true, zip: false } });
expect(user).toHavePropertiesSet({ ...all, lines: { sku: true, note: false } });
expect([user]).toHavePropertiesSet(all, { because: 'each row is mapped' });
expect(order.payment).toHavePropertiesSet({ kind: true, iban: true });
expect(order.byCode).toHavePropertiesSet({ a: true, b: { sku: true, note: true } });
expect(json).toHavePropertiesSet({ any: true, nested: { key: false } });

// @ts-expect-error an optional key needs a decision too
expect(user).toHavePropertiesSet({ id: true, address: true, lines: true });
// @ts-expect-error so does a nested one
expect(user).toHavePropertiesSet({ ...all, address: { zip: true } });
// @ts-expect-error so does one of an element
expect(user).toHavePropertiesSet({ ...all, lines: { sku: true } });
// @ts-expect-error a key that the type lacks
expect(user).toHavePropertiesSet({ ...all, email: true });
// @ts-expect-error undefined is no decision
expect(user).toHavePropertiesSet({ ...all, note: undefined });
// @ts-expect-error a number has nothing inside
expect(user).toHavePropertiesSet({ ...all, id: {} });
// @ts-expect-error a decision is a boolean
expect(json).toHavePropertiesSet({ id: 1 });
