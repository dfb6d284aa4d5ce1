// A runner prints an asymmetric matcher as its name and its arguments, which does not say why it mismatched.
import { originAbove } from '../errors/origin';
import { framesOf, siteOf } from '../errors/stack';
import type { Report } from '../report/formatter';
import { reports } from '../report/load';
import { globalState } from '../runtime/global-state';

/** The report of the asymmetric matcher that has just mismatched. `defineMatcher` is not told which one it serves. */
export const latestMismatch = globalState(
  'latest mismatch',
  (): { report?: Report | undefined } => ({}),
);

/** A property, and not a `WeakMap`, since Vitest prints a copy of the matcher. */
const MISMATCH = '__mismatch';

interface Asymmetric {
  readonly [MISMATCH]?: Report;
  asymmetricMatch(...args: unknown[]): boolean;
  toAsymmetricMatcher(): string;
}

/** Has the label of each of these matchers give its findings, for as long as its last match has failed. */
export function explainMismatches(expect: object, names: readonly string[]): void {
  for (const name of names) {
    const make = Reflect.get(expect, name) as () => Asymmetric;
    // Each name has a class of its own.
    const methods = Object.getPrototypeOf(make()) as Asymmetric;
    const { asymmetricMatch, toAsymmetricMatcher } = Object.getOwnPropertyDescriptors(methods);

    methods.asymmetricMatch = function (this: Asymmetric, ...args) {
      const latest = latestMismatch();
      const matches = asymmetricMatch.value?.apply(this, args) === true;
      const value = matches ? undefined : latest.report;
      latest.report = undefined;
      Object.defineProperty(this, MISMATCH, { value, configurable: true });
      return matches;
    };
    methods.toAsymmetricMatcher = function label(this: Asymmetric) {
      const report = this[MISMATCH];
      if (report && !isForSnapshot(label)) return `${name}<${reports().summaryOf(report)}>`;
      return toAsymmetricMatcher.value?.call(this) ?? name;
    };
  }
}

/** Inside `expect.not.arrayContaining`, even a matcher that has mismatched is stored, and that text must stay. */
function isForSnapshot(callee: CallableFunction): boolean {
  const frames = framesOf(originAbove(callee, Infinity));
  return frames.some((frame) => !siteOf(frame) && /snapshot/i.test(frame));
}
