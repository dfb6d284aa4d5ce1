const { appendFileSync } = require('node:fs');

const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

/** The median milliseconds of each task. They take turns, so that drift hits all alike. */
function race(tasks, { rounds = 15, warmUp = 3 } = {}) {
  const times = Object.fromEntries(Object.keys(tasks).map((name) => [name, []]));
  for (let round = -warmUp; round < rounds; round++) {
    for (const [name, task] of Object.entries(tasks)) {
      const start = performance.now();
      task();
      if (round >= 0) times[name].push(performance.now() - start);
    }
  }
  return Object.fromEntries(Object.entries(times).map(([name, all]) => [name, median(all)]));
}

/** Hands figures from inside Jest's sandbox to `run.mjs`. */
function record(group, figures) {
  appendFileSync(process.env.BENCH_RESULTS, `${JSON.stringify({ group, figures })}\n`);
}

module.exports = { median, race, record };
