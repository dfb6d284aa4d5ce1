import type { Runs } from './runs';

/** Remembers an answer that several checks need, for as long as the mapper is not called again. */
export function untilNextRun<Answer>(ask: (runs: Runs) => Answer): typeof ask {
  const answers = new WeakMap<Runs, { readonly calls: number; readonly answer: Answer }>();
  return (runs) => {
    const { calls } = runs.runner;
    let entry = answers.get(runs);
    if (entry?.calls !== calls) answers.set(runs, (entry = { calls, answer: ask(runs) }));
    return entry.answer;
  };
}
