import type { AsymmetricDtoMatchers, DtoMatchers, Subject } from './matchers';

declare module 'bun:test' {
  interface Matchers<T> extends DtoMatchers<void>, Subject<T> {
    // Bun declares a `toSatisfy` of its own, and forgets the received type under `.not`.
    toSatisfy: DtoMatchers<void>['toSatisfy'] & MatchersBuiltin<T>['toSatisfy'];
    readonly not: Matchers<T>;
  }
  interface AsymmetricMatchers extends AsymmetricDtoMatchers {}
}
