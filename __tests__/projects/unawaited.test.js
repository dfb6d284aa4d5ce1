// Runs under Jest and under Vitest, with globals.
const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
const never = () => new Promise(() => {});
const failing = (label, wait = never) =>
  async function () {
    expect(label).toBe('other');
    await wait();
  };

test('sync', () => {
  expect(1).toSatisfy(failing('sync'));
});

test('async', async () => {
  expect([1]).toAllSatisfy(failing('async'));
  await pause(5);
});

test('closes during the next test', () => {
  expect(1).toSatisfy(failing('early', () => pause(20)));
});

test('the next test', () => pause(60));

test('nothing has failed yet', () => {
  expect(1).toSatisfy(never);
});

test('under not', () => {
  expect(1).not.toSatisfy(failing('negated'));
});

test.concurrent('concurrent and awaited', () =>
  expect(expect(1).toSatisfy(failing('awaited', () => pause(80)))).rejects.toThrow('awaited'),
);

test.concurrent('concurrent and forgotten', async () => {
  await pause(10);
  expect(1).toSatisfy(failing('forgotten'));
});

test.concurrent('concurrent and sound', () => pause(30));

test('label', () => {
  const save = (typeof jest === 'undefined' ? globalThis.vi : jest).fn();
  save({ id: 0 });
  expect(save).toHaveBeenCalledWith(expect.toHaveNoDefaults());
});

if (typeof jest !== 'undefined') {
  test('done', (done) => {
    expect(1).toSatisfy(failing('done'));
    setTimeout(done);
  });

  test('quick', () => {
    expect(1).toSatisfy(failing('quick', () => {}));
  });
}
