require('jest-dto-matchers/setup');
const { race, record } = require('./measure');
const { Orders, makeOrders } = require('./orders');

test('ten paths against ten expects', () => {
  const orders = makeOrders(300);
  const times = race({
    ours() {
      for (const order of orders) {
        // prettier-ignore
        expect(order).toHavePropertiesSet([
          'id', 'number', 'status', 'createdAt', 'total', 'customer.name',
          'customer.email', 'customer.address.city', 'payment.method', 'lines[0].sku',
        ]);
      }
    },
    expects() {
      for (const order of orders) {
        expect(order.id).toBeTruthy();
        expect(order.number).toBeTruthy();
        expect(order.status).toBeTruthy();
        expect(order.createdAt).toBeTruthy();
        expect(order.total).toBeTruthy();
        expect(order.customer.name).toBeTruthy();
        expect(order.customer.email).toBeTruthy();
        expect(order.customer.address.city).toBeTruthy();
        expect(order.payment.method).toBeTruthy();
        expect(order.lines[0].sku).toBeTruthy();
      }
    },
  });
  record('paths', times);
});

test('one small DTO', () => {
  const orders = makeOrders(300);
  const copies = makeOrders(300).map((order, index) => ({ ...order, id: orders[index].id }));
  const schema = Orders.element;
  const each = (check) => () => orders.forEach(check);
  const times = race({
    ours: each((order) => expect(order).toHaveNoDefaults()),
    schema: each((order) => expect(order).toHaveNoDefaults({ schema })),
    toEqual: each((order, index) => expect(order).toEqual(copies[index])),
  });
  record('one', times);
});

test('a failure in each of ten times the elements', () => {
  const failing = (length) => () => {
    const check = () => expect(Array(length).fill(0)).toAllSatisfy((n) => expect(n).toBe(1));
    expect(check).toThrow(`${length} times`);
  };
  record('failures', race({ few: failing(1000), many: failing(10_000) }, { rounds: 3, warmUp: 1 }));
});
