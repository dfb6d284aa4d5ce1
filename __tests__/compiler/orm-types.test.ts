import { schemaOf } from 'jest-dto-matchers';
import { type HydratedDocument, type InferSchemaType, Schema, model } from 'mongoose';
import type { Model } from 'sequelize';
import { missing } from '../support/schemas';

const schema = new Schema(
  {
    name: { type: String, required: true },
    collection: String,
    lines: [{ sku: String, note: String }],
    owner: new Schema({ city: String }, { _id: false }),
  },
  { suppressReservedKeysWarning: true },
);
type Order = InferSchemaType<typeof schema>;

test("Mongoose's bookkeeping is not demanded, and the data is", () => {
  const Orders = model('Order', schema);
  const data = {
    name: 'a',
    collection: 'b',
    lines: [{ sku: 'c', note: 'd' }],
    owner: { city: 'e' },
  };
  const order = new Orders(data);
  expect(order).toHaveNoDefaults({ schema: schemaOf<HydratedDocument<Order>>() });
  expect(order.toObject()).toHaveNoDefaults({ schema: schemaOf<Order>() });
  expect(
    missing({ name: 'a', lines: [{ sku: 'c', _id: 1 }], owner: {} }, schemaOf<Order>()).sort(),
  ).toEqual(['collection', 'lines[0].note', 'owner.city']);
});

test("nor is Sequelize's", () => {
  interface User extends Model<{ id: number }> {
    id: number;
  }
  expect(schemaOf<User>().required).toEqual(['id']);
});
