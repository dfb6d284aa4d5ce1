import { Script, createContext, isDebugging } from './node';

/** To ask takes as long as several calls of a mapper, so that is done once for each test file. */
let isDebugged: boolean | undefined;
let sandbox: { script: InstanceType<typeof Script>; context: { task?: () => void } } | undefined;

/**
 * Runs synchronous code, and stops it even in a loop once the time is up. There is no limit under a
 * debugger, where a breakpoint would pass for a loop.
 *
 * @returns Whether it ran to its end. If not, none of its `finally` blocks has run.
 */
export function runWithin(timeout: number, task: () => void): boolean {
  if (timeout === Infinity || (isDebugged ??= isDebugging())) {
    task();
    return true;
  }
  sandbox ??= { script: new Script('task()'), context: createContext({}) };
  const { script, context } = sandbox;
  try {
    context.task = task;
    script.runInContext(context, { timeout: Math.ceil(timeout), displayErrors: false });
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_SCRIPT_EXECUTION_TIMEOUT') return false;
    throw error;
  } finally {
    context.task = undefined;
  }
}
