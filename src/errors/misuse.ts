/** A wrong call. No `.not` turns it into a pass. */
export class Misuse extends Error {
  /** @param culprit The argument at fault, for the report to print. */
  constructor(
    message: string,
    readonly culprit?: { readonly label: string; readonly value: unknown },
  ) {
    super(message);
  }
}

/** A received value that gives a check nothing to look at. An asymmetric matcher mismatches. */
export class NothingToCheck extends Misuse {
  constructor(problem: string, ...shown: [received?: unknown]) {
    super(
      `received value ${problem}`,
      shown.length > 0 ? { label: 'Received', value: shown[0] } : undefined,
    );
  }
}
