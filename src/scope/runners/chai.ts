import type { Origin } from '../../errors/origin';
import { andThen } from '../../runtime/eventually';
import { collect } from '../collect';
import { beginRetries, currentContext, suspended } from '../context';

type Method = (this: object, ...args: unknown[]) => unknown;
type Flag = (assertion: object, name: string, ...value: [unknown?]) => unknown;

/** The part of chai's plugin API that the hook uses. */
export interface Chai {
  readonly Assertion: { readonly prototype: object };
  readonly util: { readonly flag: Flag };
}

/** Wraps the methods of chai's `Assertion`, which is what Vitest's `expect` returns. */
export class ChaiHook {
  private readonly methods: Record<string, unknown>;
  private readonly flag: Flag;
  /** Each member that has been dealt with: the method that stands there now, and what it replaced. */
  private readonly seen = new Map<string, { wrapper: Method; original: Method } | undefined>();
  private readonly polls = new WeakMap<object, () => void>();

  constructor({ Assertion, util }: Chai) {
    this.methods = Assertion.prototype as Record<string, unknown>;
    this.flag = util.flag;
  }

  install(): () => void {
    const { methods, seen } = this;
    const rejects = Object.getOwnPropertyDescriptor(methods, 'rejects') ?? {};
    Object.defineProperty(methods, 'rejects', { get: this.wrapRejects(rejects) });
    seen.set('constructor', undefined);
    this.catchUp();

    return () => {
      Object.defineProperty(methods, 'rejects', rejects);
      for (const [name, swap] of seen) {
        if (swap && methods[name] === swap.wrapper) methods[name] = swap.original;
      }
      seen.clear();
    };
  }

  /** Wraps what has been registered since the hook was installed, if it is. */
  catchUp(): void {
    const { methods, seen } = this;
    if (seen.size === 0) return;
    for (const name of Object.getOwnPropertyNames(methods)) {
      const swap = seen.get(name);
      if (swap ? methods[name] === swap.wrapper : seen.has(name)) continue;
      const original = Object.getOwnPropertyDescriptor(methods, name)?.value as Method | undefined;
      if (typeof original === 'function') {
        const wrapper = (methods[name] = this.wrap(original, name));
        seen.set(name, { wrapper, original });
      } else seen.set(name, undefined);
    }
  }

  private wrap(method: Method, name: string): Method {
    if (name === 'withTest') return afterwards(method, this.catchUp.bind(this));
    if (name === 'withContext') return afterwards(method, this.notePoll.bind(this));
    const { flag, polls } = this;

    function wrapper(this: object, ...args: unknown[]): unknown {
      // Vitest looks for an inline snapshot's place two frames above a function of this name.
      if (name.endsWith('InlineSnapshot') && !flag(this, 'error')) {
        flag(this, 'error', __INLINE_SNAPSHOT__());
      }
      const context = currentContext();
      const run = (): unknown => method.apply(this, args);
      // chai's `assert.equal` and its like lock this flag. They must throw, as they narrow types.
      if (!context || flag(this, 'lockSsfi')) return run();

      context.scope.assertions++;
      if (flag(this, 'poll')) {
        // The methods that a matcher calls on its own assertion do not end the poll.
        const endPoll = flag(this, '_name') === name ? polls.get(this) : undefined;
        return andThen(run(), (result) => {
          endPoll?.();
          return result;
        });
      }
      if (context.isStrict) return run();
      const origin = flag(this, 'error') as Origin | undefined;
      return collect(context.scope, { run, passed: this, wrapper, origin });
    }
    const mark = '__vitest_poll_takeover__';
    return Object.assign(wrapper, {
      [mark]: Object.getOwnPropertyDescriptor(method, mark)?.value as unknown,
    });
  }

  /** `expect.poll` is a retry loop. It ends when its matcher passes, or else it ends the scope. */
  private notePoll(assertion: object): void {
    const scope = currentContext()?.scope;
    if (scope && this.flag(assertion, 'poll') && !this.polls.has(assertion)) {
      this.polls.set(assertion, beginRetries(scope));
    }
  }

  /** Given a function, `.rejects` calls it, and needs what it throws. */
  private wrapRejects({ get }: { get?: (this: object) => unknown }): (this: object) => unknown {
    const { flag } = this;
    return function scopedRejects() {
      const received = flag(this, 'object');
      if (typeof received === 'function') {
        flag(this, 'object', () => suspended(received as () => unknown));
      }
      const assertion = get?.call(this);
      // Vitest counts this error's frames to find where an inline snapshot goes.
      const origin = flag(this, 'error') as Origin;
      origin.stack = origin.stack?.replace(/\n.*scopedRejects.*/, '');
      return assertion;
    };
  }
}

function afterwards(method: Method, action: (assertion: object) => void): Method {
  return function (...args) {
    const result = method.apply(this, args);
    action(this);
    return result;
  };
}

function __INLINE_SNAPSHOT__(): Error {
  return new Error();
}
