import { Misuse } from '../../errors/misuse';
import { bunTimers, clearTimeout, setTimeout } from '../../runtime/node';

export class Stuck extends Misuse {}

const WAIT_MS = 1000;

interface FakeClock {
  readonly now: number;
  countTimers(): number;
}

/** Jest and Vitest put their clock on the fake `setTimeout`. Bun only marks it. */
function fakeClock(): FakeClock | undefined {
  const { clock } = globalThis.setTimeout as { clock?: FakeClock | true };
  if (clock !== true) return clock;
  return {
    get now() {
      return Date.now();
    },
    countTimers: () => bunTimers?.getTimerCount?.() ?? 0,
  };
}

/** A mapper that waits for a fake timer would otherwise hang until the test's time is up. */
export function unlessStuck(pending: unknown): Promise<unknown> {
  const clock = fakeClock();
  if (!clock) return Promise.resolve(pending);
  const start = clock.now;
  let timer: NodeJS.Timeout;
  const alarm = new Promise((_, reject) => {
    const advice = 'Use real timers, or fake ones that advance by themselves';
    timer = setTimeout(() => {
      const isStuck = clock.countTimers() > 0 && clock.now === start;
      if (isStuck) reject(new Stuck(`the mapper seems to wait for a fake timer. ${advice}`));
    }, WAIT_MS);
  });
  return Promise.race([pending, alarm]).finally(() => {
    clearTimeout(timer);
  });
}
