import { countAssertion, scopes } from '../context';

/** What `test.info()` gives. Each assertion adds a step to it, by a method that is no public API. */
interface TestInfo {
  _addStep?: (step: { category?: string }, ...rest: unknown[]) => unknown;
}

/** Counts assertions for scopes, whichever `expect` makes them. They stop at their first failure. */
export function adaptToPlaywright(test: { info(): object }): void {
  const hook = (): (() => void) | undefined => {
    let methods: TestInfo;
    try {
      methods = Object.getPrototypeOf(test.info()) as TestInfo;
    } catch {
      return undefined; // No test is running.
    }
    const { _addStep } = methods;
    methods._addStep = function (step, ...rest) {
      if (step.category === 'expect') countAssertion();
      return _addStep?.call(this, step, ...rest);
    };
    return () => {
      methods._addStep = _addStep;
    };
  };
  scopes().runner = { hook };
}
