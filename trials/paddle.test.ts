// The mappers are the entity constructors of @paddle/paddle-node-sdk (Apache licence).
import { readFileSync, readdirSync, realpathSync } from 'node:fs';
import { catchesOf, mapperCall, tallyOf } from './support/converters';
import { installed } from './support/project';

const sdk = realpathSync(installed('@paddle/paddle-node-sdk/dist'));

const mappers = readdirSync(`${sdk}/types/entities`, { recursive: true })
  .sort()
  .filter((file) => file.endsWith('.d.ts'))
  .flatMap((file) => {
    const text = readFileSync(`${sdk}/types/entities/${file}`, 'utf8');
    const [, name] = /class (\w+) \{[^]*constructor\(\w+: \w+\);/.exec(text) ?? [];
    if (!name) return [];
    const [code, types] = ['cjs', 'types'].map(
      (folder) => `${sdk}/${folder}/entities/${file.replace('.d.ts', '.js')}`,
    );
    const mapper = `(response: ConstructorParameters<typeof m.${name}>[0]) => new m.${name}(response)`;
    return mapperCall(name, { code, types }, mapper);
  });

let tally;
beforeAll(() => {
  tally = tallyOf({ mappers, modules: /paddle-node-sdk\/dist\/cjs\/entities\// });
});

// Each of these was checked against the SDK's code.
test('the findings are those that are true of its code', () => {
  const zeroes = (at) => [`${at}maximumRecurringIntervals: loses`, `${at}usageLimit: loses`];
  const dropped = (at, ...keys) => keys.map((key) => `${at}${key}: dropped`);
  const previewed = 'lineItems[*].discounts[*].discount.';
  const adjusted = 'adjustments[*].items[*].id: dropped';
  const expected = {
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
  };
  Object.values(expected).forEach((faults) => faults.sort());
  expect(tally.plain.findings).toEqual(expected);
  expect(tally.plain.count).toBe(118);
});

test('thorough adds none', () => {
  expect(tally.thorough.findings).toEqual({});
});

test.each(['plain', 'thorough'])('%s: the planted faults are caught, but for these', (mode) => {
  expect(catchesOf(tally[mode])).toMatchSnapshot();
});
