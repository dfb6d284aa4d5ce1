// Follows checks.js in the projects whose entry has `softlyInEachTest`.
/* global softlyInEachTest */
describe('softly', () => {
  softlyInEachTest();

  test('a plain test', async () => {
    expect('plain').toBe('first');
    await new Promise((resolve) => setTimeout(resolve, 20));
    expect('plain').toBe('second');
  });

  test.concurrent('a concurrent test', async () => {
    expect('concurrent').toBe('first');
    await new Promise((resolve) => setTimeout(resolve, 10));
    expect('concurrent').toBe('second');
  });
});
