// The mappers are the entity constructors of @paddle/paddle-node-sdk (Apache licence).
import { readFileSync, readdirSync, realpathSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runVitest } from '../__tests__/support/children';
import { installed, trialProject } from './support/project';

const sdk = realpathSync(installed('@paddle/paddle-node-sdk/dist'));

/** Each constructor needs a call of its own, from which its types are read. */
function callsOfEntities() {
  return readdirSync(`${sdk}/types/entities`, { recursive: true })
    .sort()
    .filter((file) => file.endsWith('.d.ts'))
    .flatMap((file) => {
      const text = readFileSync(`${sdk}/types/entities/${file}`, 'utf8');
      const [, name] = /class (\w+) \{[^]*constructor\(\w+: \w+\);/.exec(text) ?? [];
      if (!name) return [];
      const module = file.replace('.d.ts', '.js');
      return `['${name}', '${sdk}/cjs/entities/${module}', (Entity: typeof import('${sdk}/types/entities/${module}').${name}, options?: object) => {
        expect((r: ConstructorParameters<typeof Entity>[0]) => new Entity(r)).toMapEveryField(options ?? {});
      }]`;
    });
}

let tally;
beforeAll(() => {
  const project = trialProject('paddle.js');
  const source = `
    import { writeFileSync } from 'node:fs';
    import { createRequire } from 'node:module';
    import { expect, test } from 'vitest';
    const { tryEntities } = createRequire(import.meta.url)('./paddle.js');
    test('all', () => writeFileSync('tally.json', JSON.stringify(tryEntities([${callsOfEntities()}]))), 0);`;
  writeFileSync(join(project, 'paddle.test.ts'), source);
  // Outside Jest's sandbox, this takes much less time.
  expect(runVitest(project)).toEqual({ all: [] });
  tally = JSON.parse(readFileSync(join(project, 'tally.json'), 'utf8'));
});

// Each of these was checked against the SDK's code.
test('the findings are those that are true of its code', () => {
  const zeroes = (at) => [`${at}maximumRecurringIntervals: loses`, `${at}usageLimit: loses`];
  const dropped = (at, ...keys) => keys.map((key) => `${at}${key}: dropped`);
  const previewed = 'lineItems[*].discounts[*].discount.';
  const adjusted = 'adjustments[*].items[*].id: dropped';
  expect(tally.findings).toEqual({
    Discount: zeroes(''),
    NextTransaction: [adjusted],
    NextTransactionAdjustmentItem: ['id: dropped'],
    NextTransactionAdjustmentPreview: ['items[*].id: dropped'],
    Notification: [
      'payload.data.items[*].product.updatedAt: never set',
      ...dropped('payload.data.items[*].totals.', 'fee', 'earnings', 'breakdown', 'currency_code'),
      ...dropped('payload.data.', 'product', 'prices'),
      ...dropped('payload.data.items[*].', 'price.product', 'product.prices', 'price_id'),
      ...zeroes('payload.data.'),
    ],
    NotificationLog: [expect.stringContaining("the mapper's parameter is any")],
    PricingPreview: ['items: dropped', ...zeroes(`details.${previewed}`)],
    PricingPreviewDetails: zeroes(previewed),
    PricingPreviewDiscounts: zeroes('discount.'),
    PricingPreviewLineItem: zeroes('discounts[*].discount.'),
    Simulation: dropped(
      'config.subscription',
      'Creation',
      'Renewal',
      'Pause',
      'Resume',
      'Cancellation',
    ),
    Subscription: [`next_transaction.${adjusted}`],
    SubscriptionPreview: [`immediate_transaction.${adjusted}`, `next_transaction.${adjusted}`],
    Transaction: ['items[*].price_id: dropped', ...zeroes('discount.')],
    TransactionItem: ['price_id: dropped'],
    TransactionPreview: ['ignoreTrials: loses'],
  });
  expect(tally.sound).toBe(102);
});

test('thorough adds those that are true of its code', () => {
  expect(tally.thorough).toEqual({});
});

test('at least 95% of the faults that are planted in the others are caught', () => {
  expect(tally.planted).toBe(476);
  expect(tally.missed.length / tally.planted).toBeLessThanOrEqual(0.05);
});
