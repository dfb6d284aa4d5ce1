import type { Checklist } from 'jest-dto-matchers';
import { expect } from 'runner';
import { Account, type Json, type User, json, maybeUser, order, user } from './model';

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

declare const row: { id: number; data: Json; history: Json[] };
expect(row).toHavePropertiesSet({ id: true, data: true, history: false });
expect(row).toHavePropertiesSet({
  id: true,
  data: { theme: { dark: true } },
  history: { a: true },
});
expect(row).toHavePropertiesSet(['data.theme[0].dark', 'id']);
expect(row).toHaveNoDefaults({ except: ['**.dark'] });
// @ts-expect-error a JSON column needs a decision too
expect(row).toHavePropertiesSet({ id: true, history: true });

expect(new Account()).toHavePropertiesSet({ id: true, secret: false, audit: { by: true } });
expect([{ owner: new Account() }]).toHavePropertiesSet({ owner: { id: true, secret: true } });
expect(new Account()).toHaveNoDefaults({ except: ['secret', 'audit.by', '**.secret'] });
// @ts-expect-error a public member still needs a decision
expect(new Account()).toHavePropertiesSet({ secret: true });
// @ts-expect-error a typo in a private member's path
expect(new Account()).toHaveNoDefaults({ except: ['sceret'] });
// @ts-expect-error a typo below a protected member
expect(new Account()).toHaveNoDefaults({ except: ['audit.yb'] });
