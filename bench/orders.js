const { randomUUID } = require('node:crypto');
const { z } = require('zod');

const line = (index) => ({ sku: `SKU-${index}`, quantity: 1 + (index % 5), price: 9.5 });

/** Each order has 20 values, one of them a `Date`, in six objects and an array. */
const makeOrders = (length) =>
  Array.from({ length }, (_, index) => ({
    id: randomUUID(),
    number: index + 1,
    status: 'paid',
    paid: true,
    createdAt: new Date(1_700_000_000_000 + index),
    total: 19 + index,
    customer: {
      id: index + 1,
      name: `Customer ${index}`,
      email: `customer${index}@example.com`,
      address: { street: `${index + 1} Main Street`, city: 'Oslo', zip: '0150' },
    },
    payment: { method: 'card', last4: '4242' },
    lines: [line(index), line(index + 1)],
  }));

const text = z.string().regex(/\S/);
const number = z.number().refine((value) => value !== 0);

/** The same constraints as `toHaveNoDefaults`, as far as this data could break them. */
const Orders = z
  .array(
    z.object({
      id: text.refine((id) => id !== '00000000-0000-0000-0000-000000000000'),
      number,
      status: text,
      paid: z.literal(true),
      createdAt: z.date().refine((date) => date.getTime() !== 0),
      total: number,
      customer: z.object({
        id: number,
        name: text,
        email: text,
        address: z.object({ street: text, city: text, zip: text }),
      }),
      payment: z.object({ method: text, last4: text }),
      lines: z.array(z.object({ sku: text, quantity: number, price: number })).min(1),
    }),
  )
  .min(1);

/** The same constraints as `toHaveShape`. */
const StrictOrders = z.array(
  z.strictObject({
    id: z.string(),
    number: z.number(),
    status: z.enum(['open', 'paid']),
    paid: z.boolean(),
    createdAt: z.date(),
    total: z.number(),
    customer: z.strictObject({
      id: z.number(),
      name: z.string(),
      email: z.string(),
      address: z.strictObject({ street: z.string(), city: z.string(), zip: z.string() }),
    }),
    payment: z.strictObject({ method: z.string(), last4: z.string() }),
    lines: z.array(z.strictObject({ sku: z.string(), quantity: z.number(), price: z.number() })),
  }),
);

module.exports = { Orders, StrictOrders, makeOrders };
