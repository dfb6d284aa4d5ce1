import type { Expect, expect } from '@playwright/test';
import type { AsymmetricDtoMatchers, DtoMatchers, Subject } from './matchers';

// Playwright would drop the type parameters of signatures that came through `extend`.
declare global {
  namespace PlaywrightTest {
    interface Matchers<R> extends DtoMatchers<R>, Subject<unknown> {}
  }
}

/** Playwright's own `T` comes one member of a union at a time, so the whole type is added here. */
interface About<Value> extends Subject<Value> {
  readonly not: About<Value>;
  readonly resolves: About<Awaited<Value>>;
}

interface TypedExpect extends AsymmetricDtoMatchers {
  <Value>(
    actual: Value,
    messageOrOptions?: Parameters<Expect>[1],
  ): About<Value> & ReturnType<typeof expect<Value>>;
  readonly soft: PlaywrightExpect;
  readonly not: AsymmetricDtoMatchers;
}

export type PlaywrightExpect = TypedExpect & Expect;
