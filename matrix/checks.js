// Each project's test file: its own imports, then this. It is valid as TypeScript too.
/* global gapsOf */
const order = { id: 0, name: 'Ada', lines: [{ sku: 'A-1' }] };

test('a passing check', async () => {
  expect(order).toHavePropertiesSet(['name', (o) => o?.lines[0]?.sku]);
  expect(order).toHaveNoDefaults({ except: ['id'] });
  expect(order).toEqual({ ...order, id: expect.toBeDefault() });
  expect(order.lines).toAllSatisfy((line) => line.sku);
  expect(order.lines).toSatisfyRespectively([(line) => line.sku]);
  const toName = (o = order) => ({ name: o.name });
  expect(gapsOf(toName, { from: order })).toEqual({ dropped: ['id', 'lines'] });
  await expect(Promise.resolve(order)).resolves.toSatisfy(async (o) => expect(o.name).toBe('Ada'));
});

test('a failing check', () => {
  expect(order).toHavePropertiesSet(['name', (o) => o?.id]);
});

test('an inspector', () => {
  expect(order).toSatisfy((o) => {
    expect(o.name).toBe('Bob');
    expect(o.lines).toHaveLength(2);
  });
});
