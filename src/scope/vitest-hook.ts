import { collect } from './collect';
import { currentContext, scopes } from './context';
import type { Origin } from './errors';

type Method = (this: object, ...args: unknown[]) => unknown;

/** The part of chai's plugin API that the hook uses. */
interface Chai {
  readonly Assertion: { readonly prototype: object };
  readonly util: { flag(assertion: object, name: string, ...value: [unknown?]): unknown };
}

const NOT_ASSERTIONS = new Set(['constructor', 'withContext', 'withTest']);

/** Wraps the methods of chai's `Assertion` for as long as a scope is open. */
export function hookIntoVitest({ Assertion, util }: Chai): void {
  const methods = Assertion.prototype as Record<string, unknown>;
  scopes().hook = () => {
    const swaps = Object.entries(Object.getOwnPropertyDescriptors(methods))
      .filter(([name, { value }]) => typeof value === 'function' && !NOT_ASSERTIONS.has(name))
      .map(([name, { value }]) => ({
        name,
        original: value as Method,
        wrapper: wrap(value as Method, name, util),
      }));

    for (const { name, wrapper } of swaps) methods[name] = wrapper;
    return () => {
      for (const { name, original, wrapper } of swaps) {
        if (methods[name] === wrapper) methods[name] = original;
      }
    };
  };
}

function wrap(method: Method, name: string, util: Chai['util']): Method {
  // Vitest counts stack frames to find where an inline snapshot goes. This name tells it how many.
  return function __INLINE_SNAPSHOT_OFFSET_1__(...args) {
    const context = currentContext();
    // chai's `assert.equal` and its like lock this flag. They must throw, as they narrow types.
    if (!context || util.flag(this, 'lockSsfi')) return method.apply(this, args);

    context.scope.assertions++;
    const origin = util.flag(this, 'error') as Origin | undefined;
    if (!origin && name.endsWith('InlineSnapshot')) util.flag(this, 'error', new Error());
    const run = (): unknown => method.apply(this, args);
    // `expect.poll` tries again for as long as the assertion throws.
    if (context.isStrict || util.flag(this, 'poll')) return run();
    return collect(context.scope, {
      run,
      passed: this,
      wrapper: __INLINE_SNAPSHOT_OFFSET_1__,
      origin,
    });
  };
}
