import type { Failure } from './failure';

export interface Scope {
  readonly failures: Failure[];
  readonly outer: Scope | undefined;
  /** The scopes that were opened in this one and have yet to close. */
  readonly inner: Set<Scope>;
  assertions: number;
  /** How many retry loops are under way in it, each of which needs `expect` to throw. */
  retries: number;
  isOpen: boolean;
  /** Nobody awaited it, and an outer scope has reported its failures. */
  isAbandoned: boolean;
  /** It spans a whole test, so all that this test runs is in it. */
  readonly isTest: boolean;
}
