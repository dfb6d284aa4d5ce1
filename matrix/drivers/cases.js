// Follows a runner's imports. A test that should fail is named after what its report must say.
const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

test('passes: every matcher, every way', async () => {
  const dto = { id: 1, note: '' };
  const calls = [
    ['toHavePropertiesSet', dto, { id: 0 }, ['id']],
    ['toHaveNoDefaults', { id: 1 }, dto],
    ['toBeDefault', 0, 1],
    ['toSatisfy', 1, 0, (n) => void expect(n).toBe(1)],
    ['toAllSatisfy', [1], [0], (n) => void expect(n).not.toBeDefault()],
    ['toSatisfyRespectively', [1], [], [(n) => n > 0]],
  ];
  for (const [name, good, bad, ...args] of calls) {
    expect(good)[name](...args);
    expect(bad).not[name](...args);
    await expect(Promise.resolve(good)).resolves[name](...args);
    await expect(Promise.reject(bad)).rejects.not[name](...args);
    expect([good, bad]).toEqual([expect[name](...args), expect.not[name](...args)]);
  }
});

test('passes: a round trip, sync and async', async () => {
  const from = { id: 1, note: 'a' };
  expect(JSON.stringify).toRoundTrip(JSON.parse, { from });
  await expect(async ({ id }) => ({ id })).not.toRoundTrip({ from });
});

test("passes: a crash is told from the mapper's own error", () => {
  const options = { from: { ids: ['a'] }, thorough: true };
  const mapperWith = (use) => (row) => (row.ids.length > 0 ? row.ids : use(row.ids[0]));
  for (const use of [
    (value) => value.id,
    (value) => [...value],
    (value) => Array.from(value),
    (value) => Object.entries(value),
    (value) => Buffer.from(value),
    (value) => new URL(value),
    (value) => new Date(value).toISOString(),
    () => JSON.stringify(1n),
  ]) {
    expect(mapperWith(use)).not.toMapEveryField(options);
  }
  const refuse = () => {
    throw new TypeError('no ids');
  };
  expect(mapperWith(refuse)).toMapEveryField(options);
});

test('does not return where step is 0', () => {
  const mapper = ({ step }) => {
    let count = 0;
    for (let at = 0; at < 1e4; at += step) count++;
    return { count };
  };
  expect(mapper).toMapEveryField({ from: { step: 5 } });
});

test('passes: async inspectors', async () => {
  await expect(1).toSatisfy(async (n) => void expect(await pause(1).then(() => n)).toBe(1));
  await expect(1).not.toSatisfy(async (n) => void expect(await pause(1).then(() => n)).toBe(2));
  await expect(1).not.toSatisfy((n) => expect(n).toSatisfy(async () => false));
  await expect(1).not.toSatisfy((n) => expect(Promise.resolve(n)).resolves.toBe(2));
});

test("passes: a user's matcher, registered in a scope", () => {
  const toBeOne = (n) => ({ pass: n === 1, message: () => 'not one' });
  const inspector = (n) => void (expect.extend({ toBeOne }) ?? expect)(n).toBeOne();
  expect(1).toSatisfy(inspector);
  expect(2).not.toSatisfy(inspector);
});

test('passes: nothing to check is a mismatch to an asymmetric matcher', () => {
  expect([{}]).not.toEqual([expect.toHaveNoDefaults()]);
  expect([{}]).not.toEqual([expect.not.toHaveNoDefaults()]);
});

test('+ lines[0].sku: "<b>"', () =>
  void expect({ lines: [{ sku: '<b>' }] }).toHaveNoDefaults({
    isDefault: (value) => value === '<b>' || undefined,
  }));

test('Matcher error: received value has nothing', () => void expect({}).not.toHaveNoDefaults());

test('Matcher error: an asymmetric matcher cannot wait', () =>
  void expect([1]).not.toEqual([expect.toSatisfy(async () => true)]));

test('returned undefined and asserted nothing', async () => {
  const idle = expect(1).not.toSatisfy(() => pause(5));
  expect(1).toBe(1);
  await idle;
});

test('Threw SyntaxError', () => expect(1).not.toSatisfy(async () => JSON.parse('{')));

test('Threw Error: expect(received).toSatisfy(callback)', () =>
  expect(1).not.toSatisfy((n) => expect(n).toSatisfy(async () => JSON.parse('{'))));

test('must be a', () => void expect(1).not.toSatisfy((n) => void expect('a').toMatch(n)));

test('promise', () => expect(1).not.toSatisfy(async (n) => expect(n).resolves.toBe(1)));

test('napshot', () =>
  void expect(1).not.toSatisfy((n) => void expect(String(n)).toMatchSnapshot()));

test('expect(n).toBe(2);', () => {
  expect(1).toSatisfy((n) => {
    expect(n).toBe(2);
  });
});
