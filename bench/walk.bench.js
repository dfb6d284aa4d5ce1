require('jest-dto-matchers/setup');
const { median, race, record } = require('./measure');
const { Orders, StrictOrders, makeOrders } = require('./orders');

function handWritten(value, path = '') {
  if (!value) throw new Error(`${path} is default`);
  if (typeof value !== 'object') return;
  for (const [key, child] of Object.entries(value)) handWritten(child, `${path}.${key}`);
}

const { isArray } = Array;
function touch(value) {
  if (typeof value !== 'object') return 1;
  let values = 0;
  if (isArray(value)) {
    for (let index = 0; index < value.length; index++) values += touch(value[index]);
  } else for (const key in value) values += touch(value[key]);
  return values;
}

test('toHaveNoDefaults against the alternatives', () => {
  const orders = makeOrders(10_000);
  const copy = makeOrders(10_000).map((order, index) => ({ ...order, id: orders[index].id }));
  const times = race({
    ours: () => expect(orders).toHaveNoDefaults(),
    disguised: () => expect(orders).toHaveNoDefaults({ disguised: true }),
    schema: () => expect(orders).toHaveNoDefaults({ schema: Orders }),
    helper: () => handWritten(orders),
    loop: () => touch(orders),
    zod: () => Orders.parse(orders),
    toEqual: () => expect(orders).toEqual(copy),
  });
  record('walk', times);
});

test('toHaveShape against a strict Zod schema, and with ten times the rows', () => {
  const few = makeOrders(10_000);
  const many = makeOrders(100_000);
  const times = race({
    few: () => expect(few).toHaveShape(StrictOrders),
    zod: () => StrictOrders.parse(few),
    many: () => expect(many).toHaveShape(StrictOrders),
  });
  record('shape', times);
});

/** The heap that is alive when the walk reads the last row, over what was alive before it. */
function extraMemory(orders, options) {
  const aliveNow = () => (globalThis.gc(), process.memoryUsage().heapUsed);
  let atEnd;
  const last = Object.defineProperty({ ...orders.at(-1) }, 'number', {
    get: () => (atEnd = aliveNow()),
  });
  const rows = orders.with(-1, last);
  const once = () => {
    const before = aliveNow();
    expect(rows).toHaveNoDefaults(options);
    return atEnd - before;
  };
  return median(Array.from({ length: 5 }, once));
}

test.each([
  ['no options', undefined],
  ['except patterns', { except: ['**.deletedAt', '[*].customer.email', '[*].lines[*].price'] }],
  ['a schema', { schema: Orders }],
])('ten times the rows with %s', (name, options) => {
  const few = makeOrders(10_000);
  const many = makeOrders(100_000);
  const times = race({
    few: () => expect(few).toHaveNoDefaults(options),
    many: () => expect(many).toHaveNoDefaults(options),
  });
  record(name, {
    ...times,
    fewBytes: extraMemory(few, options),
    manyBytes: extraMemory(many, options),
  });
});
