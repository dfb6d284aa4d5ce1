type Paint = (text: string) => string;

/** The colours of a report, by their names in jest-matcher-utils. */
export interface Formatter {
  readonly EXPECTED_COLOR: Paint;
  readonly RECEIVED_COLOR: Paint;
  readonly DIM_COLOR: Paint;
  readonly BOLD_WEIGHT: Paint;
}

interface MatcherUtils extends Partial<Formatter> {
  matcherHint(
    name: string,
    received?: string,
    expected?: string,
    options?: { isNot?: boolean; promise?: string },
  ): string;
}

/** What a runner gives a matcher as `this`. */
interface MatcherContext {
  readonly isNot?: boolean | undefined;
  /** Empty for a plain `expect`, and not there at all for an asymmetric matcher. */
  readonly promise?: string | undefined;
  /** Under Jest's `.resolves` and `.rejects`, an error that was made on the user's line. */
  readonly error?: Error | undefined;
  readonly utils: MatcherUtils;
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
