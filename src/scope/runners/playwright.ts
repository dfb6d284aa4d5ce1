import { attempt } from '../../errors/attempt';
import { importNatively, importWith } from '../../runtime/modules';
import { countAssertion, scopes } from '../context';

/** What `test.info()` gives. Each assertion adds a step to it, by a method that is no public API. */
interface TestInfo {
  readonly timeout: number;
  setTimeout(milliseconds: number): void;
  _addStep?: (step: { category?: string }, ...rest: unknown[]) => unknown;
}

interface Test {
  info(): TestInfo;
  beforeAll(hook: () => Promise<void>): void;
}

/** Counts assertions for scopes, whichever `expect` makes them. They stop at their first failure. */
export function adaptToPlaywright(test: Test): void {
  const running = (): TestInfo | undefined => attempt(() => test.info());

  const hook = (): (() => void) | undefined => {
    const info = running();
    if (!info) return undefined;
    const methods = Object.getPrototypeOf(info) as TestInfo;
    const { _addStep } = methods;
    methods._addStep = function (step, ...rest) {
      if (step.category === 'expect') countAssertion();
      return _addStep?.call(this, step, ...rest);
    };
    return () => {
      methods._addStep = _addStep;
    };
  };
  const addTime = (milliseconds: number): void => {
    const info = running();
    if (info?.timeout) info.setTimeout(info.timeout + Math.floor(milliseconds));
  };
  scopes().runner = { hook, addTime };

  const beforeTests = (load: () => Promise<void>): boolean => {
    const isInTime = !running();
    if (isInTime) test.beforeAll(load);
    return isInTime;
  };
  importWith({ importFile: importNatively, beforeTests });
}
