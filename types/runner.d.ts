type Paint = (text: string) => string;

/** The part of jest-matcher-utils that reports use. Vitest's `this.utils` has it too. */
export interface Formatter {
  readonly EXPECTED_COLOR: Paint;
  readonly RECEIVED_COLOR: Paint;
  readonly DIM_COLOR: Paint;
  readonly BOLD_WEIGHT: Paint;
  diff(expected: unknown, received: unknown): string | null | undefined;
  matcherHint(
    name: string,
    received?: string,
    expected?: string,
    options?: { isNot?: boolean; promise?: string },
  ): string;
}

/** What Jest and Vitest give a matcher as `this`. */
interface MatcherContext {
  readonly isNot?: boolean | undefined;
  /** Empty for a plain `expect`, and not there at all for an asymmetric matcher. */
  readonly promise?: string | undefined;
  /** Under Jest's `.resolves` and `.rejects`, an error that was made on the user's line. */
  readonly error?: Error | undefined;
  readonly utils: Formatter;
}

export interface MatcherResult {
  pass: boolean;
  message: () => string;
}

export type Matcher = (
  this: MatcherContext,
  received: unknown,
  ...args: unknown[]
) => MatcherResult | Promise<MatcherResult>;
