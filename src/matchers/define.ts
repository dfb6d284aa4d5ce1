import type { Matcher, MatcherResult } from '../../types/runner';
import { Misuse, NothingToCheck } from '../errors/misuse';
import { type Origin, originAbove } from '../errors/origin';
import { type Site, errorAt, firstSiteOf } from '../errors/stack';
import { COLOURS, type Report } from '../report/formatter';
import { reports } from '../report/load';
import { paragraphs } from '../report/prose';
import { type Eventual, isThenable } from '../runtime/eventually';
import { expectingFailures } from '../scope/unawaited';
import { latestMismatch } from './labels';

export interface Verdict {
  readonly pass: boolean;
  readonly report: Report;
  /** Why this fails with `.not` too. For an asymmetric matcher, `vacuous` is a plain mismatch. */
  readonly fault?: 'broken' | 'vacuous' | undefined;
}

/** The verdict of a check that could not be made. */
export const broken = (report: Report): Verdict => ({ pass: false, fault: 'broken', report });

/** Each frame is slow to put through its source map, and the user's is nearly always among these. */
const FEW_FRAMES = 3;

/** How a matcher was called. */
interface Call {
  readonly isAsymmetric: boolean;
  /** The user's line. It can be asked for only until the check first waits. */
  readonly site: () => Site | undefined;
}

type Check = (this: Call, received: unknown, ...args: unknown[]) => Eventual<Verdict>;

/** Adds to a check what all matchers share: the hint, the lazy message, and what misuse leads to. */
export function defineMatcher(name: string, parameter: string, check: Check): Matcher {
  return function matcher(received, ...args) {
    const { isNot = false, promise, utils } = this;
    const isAsymmetric = promise === undefined;
    let known: Origin | undefined = this.error;
    const origin = (): Origin => (known ??= originAbove(matcher));
    const site = (): Site | undefined =>
      firstSiteOf(known ?? originAbove(matcher, FEW_FRAMES)) ?? firstSiteOf(origin());

    const conclude = ({ pass, report, fault }: Verdict): MatcherResult => {
      const message = (): string =>
        paragraphs(
          utils.matcherHint(name, 'received', parameter, { isNot, promise }),
          report({ ...COLOURS, ...utils }),
        );
      if (isAsymmetric) latestMismatch().report = isNot ? undefined : report;
      if (!fault) return { pass, message };
      if (fault === 'vacuous' && isAsymmetric) return { pass: isNot, message };
      throw errorAt(origin(), message());
    };

    let verdict: Eventual<Verdict>;
    try {
      const run = (): Eventual<Verdict> => check.call({ isAsymmetric, site }, received, ...args);
      verdict = isNot ? expectingFailures(run) : run();
    } catch (error) {
      return conclude(verdictOn(error));
    }
    if (!isThenable(verdict)) return conclude(verdict);
    if (isAsymmetric) {
      return conclude(
        verdictOn(new Misuse('an asymmetric matcher cannot wait for an async callback')),
      );
    }
    // The user's line is on the stack now, and will not be later.
    origin();
    return verdict.catch(verdictOn).then(conclude);
  };
}

function verdictOn(misuse: unknown): Verdict {
  if (!(misuse instanceof Misuse)) throw misuse;
  return {
    pass: false,
    fault: misuse instanceof NothingToCheck ? 'vacuous' : 'broken',
    report: (formatter) => reports().reportMisuse(misuse, formatter),
  };
}
