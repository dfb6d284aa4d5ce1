const { race, record } = require('./measure');

/** The body of one test file: what it costs to load `entry`, to use it, and not to use it. */
module.exports = (entry) => {
  const start = performance.now();
  if (entry) require(entry);
  const load = performance.now() - start;

  test('the first use, and an unrelated expect', () => {
    const firstUse = race({ time: () => expect(0).toBeDefault?.() }, { rounds: 1, warmUp: 0 }).time;
    const unrelated = () => {
      for (let call = 0; call < 500; call++) expect(1).toBe(1);
    };
    record(`file ${entry}`, {
      load,
      loadAndUse: load + firstUse,
      ...race({ unrelated }, { rounds: 5, warmUp: 2 }),
    });
  });
};
