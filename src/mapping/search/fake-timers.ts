import { Misuse } from '../../errors/misuse';
import { clearTimeout, setTimeout } from '../../runtime/node';

export class Stuck extends Misuse {}

const WAIT_MS = 1000;

/** A mapper that waits for a fake timer would otherwise hang until the test's time is up. */
export function unlessStuck(pending: unknown): Promise<unknown> {
  const { clock } = globalThis.setTimeout as { clock?: { now: number; countTimers(): number } };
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
