import { isObject } from '../../runtime/is-object';
import { scopes } from '../context';
import type { Comparison } from '../failure';
import { type Chai, ChaiHook } from './chai';

type Extend = (expect: unknown, matchers: Record<string, unknown>) => void;

interface Utils {
  readonly stringify: (value: unknown, depth?: number, options?: object) => string;
  readonly printDiffOrStringify: (
    actual: unknown,
    expected: unknown,
    options: unknown,
  ) => string | undefined;
}

interface Vitest {
  readonly chai: Chai & { readonly expect: object };
  readonly createExpect: () => unknown;
  readonly expect: { anything(): unknown };
}

/** A test or a suite, as Vitest keeps it. */
export interface Task {
  readonly id: string;
  readonly concurrent?: boolean;
  readonly file?: Task;
  readonly tasks?: readonly Task[];
  readonly result?: { pending?: boolean };
}

const host = globalThis as { __vitest_worker__?: { readonly current?: Task } };

export function adaptToVitest({ chai, createExpect, expect }: Vitest): void {
  const hook = new ChaiHook(chai);
  guardExtensions(chai.expect as { extend: Extend }, createExpect, hook);
  const matcher = expect.anything() as { getMatcherContext(): { utils: Utils } };
  scopes().runner = {
    hook: () => hook.install(),
    isAssertion: (error, message) => (isAbsentSnapshot(error, message) ? false : undefined),
    compare: (error) => compare(error, matcher.getMatcherContext().utils),
    cancelSkip: (error) => {
      const { code, taskId } = Object(error) as Record<string, unknown>;
      const isSkip = code === 'VITEST_PENDING';
      if (isSkip) cancelSkip(taskWith(taskId, host.__vitest_worker__?.current?.file));
    },
  };
}

/**
 * Before version 5, each test's own `expect` registers Vitest's `toSatisfy` again, for all tests.
 * Making one here shows which object it comes in, so that a user's `toSatisfy` can still win.
 */
function guardExtensions(
  extensible: { extend: Extend },
  createExpect: () => unknown,
  hook: ChaiHook,
): void {
  const { extend } = extensible;
  let builtIn: unknown;
  extensible.extend = (_, matchers) => (builtIn = matchers);
  createExpect();
  extensible.extend = (expect, matchers) => {
    const entries = Object.entries(matchers);
    const kept = matchers === builtIn ? entries.filter(([name]) => name !== 'toSatisfy') : entries;
    extend.call(extensible, expect, Object.fromEntries(kept));
    hook.catchUp();
  };
}

function isAbsentSnapshot(error: object, message: string): boolean {
  return (
    /^Snapshot `[^]*` mismatched/m.test(message) && !(error as { expected?: unknown }).expected
  );
}

/** Does what Vitest does to an error when its test ends. */
function compare(error: object, utils: Utils): Comparison | undefined {
  const { actual, expected, showDiff, diffOptions } = error as Record<string, unknown>;
  // An error of ours has printed its values already, and has their diff in its message.
  const isPrinted = 'matcherResult' in error && typeof actual === 'string';
  const isCompared = Boolean(showDiff ?? (actual !== undefined && expected !== undefined));
  if (!isCompared && !isPrinted) return undefined;

  const print = (value: unknown): string =>
    typeof value === 'string' ? value : utils.stringify(value, Infinity, { min: false });
  // Only texts and objects get cut in a message.
  const needsDiff = [actual, expected].every((side) => typeof side === 'string' || isObject(side));
  return {
    actual: print(actual),
    expected: print(expected),
    diff:
      isCompared && needsDiff
        ? utils.printDiffOrStringify(actual, expected, diffOptions)
        : undefined,
  };
}

export function cancelSkip(task: Task | undefined): void {
  if (task?.result) task.result.pending = false;
}

function taskWith(id: unknown, task: Task | undefined): Task | undefined {
  if (task?.id === id) return task;
  return task?.tasks?.map((child) => taskWith(id, child)).find(Boolean);
}
