import { readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { setTimeout as pause } from 'node:timers/promises';
import { attempt } from '../../errors/attempt';

/** A killed run's process id may since have been given to another process. */
const LONGEST_HOLD_MS = 60_000;
/** A file that has only just been made may not have its holder's id yet. */
const LONGEST_EMPTY_MS = 1000;

/** Does the work while no other process holds the lock, which is a file with the holder's process id. */
export async function withLock<Result>(lock: string, work: () => Promise<Result>): Promise<Result> {
  while (!take(lock)) {
    if (isAbandoned(lock)) breakLock(lock);
    await pause(25);
  }
  try {
    return await work();
  } finally {
    if (holderOf(lock) === process.pid) remove(lock);
  }
}

/** Two waiters may both find it abandoned. The second must not remove the lock that the first has taken since. */
function breakLock(lock: string): void {
  const guard = `${lock}.breaking`;
  if (take(guard)) {
    if (isAbandoned(lock)) remove(lock);
    remove(guard);
  } else if (isAbandoned(guard)) {
    remove(guard);
  }
}

/** A lock that cannot be written at all, as on a full disk, keeps nobody waiting. */
function take(lock: string): boolean {
  try {
    writeFileSync(lock, String(process.pid), { flag: 'wx' });
    return true;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== 'EEXIST';
  }
}

function remove(lock: string): void {
  rmSync(lock, { force: true, recursive: true });
}

const holderOf = (lock: string): number => Number(attempt(() => readFileSync(lock, 'utf8')));

function isAbandoned(lock: string): boolean {
  const holder = holderOf(lock);
  const age = Math.abs(Date.now() - (attempt(() => statSync(lock).mtimeMs) ?? Date.now()));
  return holder > 0 ? age > LONGEST_HOLD_MS || !isRunning(holder) : age > LONGEST_EMPTY_MS;
}

/** In a container with no init process, a killed process stays listed as a zombie. */
function isRunning(id: number): boolean {
  const isZombie = attempt(() => readFileSync(`/proc/${id}/stat`, 'utf8'))?.includes(') Z ');
  return !isZombie && attempt(() => process.kill(id, 0)) === true;
}
