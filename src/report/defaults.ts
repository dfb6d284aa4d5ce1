import type { Formatter } from '../../types/runner';
import type { Options } from '../arguments/options';
import { exceptOf } from '../arguments/project';
import type { Observation, Rules } from '../defaults/rules';
import { type NamedCheck, type NamedObservation, isFailure, located } from '../walk/named';
import type { Plan } from '../walk/plan';
import type { WalkResult } from '../walk/walk';
import { EXPECTED, printDiff, printFound } from './diff';
import { printOptions } from './options';
import { MOST_SHOWN, count, paragraphs, share, withReason } from './prose';
import { printUnusedPatterns } from './unused-patterns';

/** The report on one value. */
export function reportValue(
  observation: Observation,
  rules: Rules,
  options: Options,
  formatter: Formatter,
): string {
  const { kind } = observation;
  return paragraphs(
    withReason(
      kind ? `The value is a default of kind ${kind}` : 'The value is set',
      options.because,
    ),
    `Expected: ${formatter.EXPECTED_COLOR(kind ? EXPECTED[kind] : 'a default value')}\n` +
      `Received: ${formatter.RECEIVED_COLOR(printFound(observation))}`,
    printOptions(rules, options, formatter),
  );
}

/** The report on named properties, with those that are set for context. */
export function reportProperties(
  check: NamedCheck,
  options: Options,
  formatter: Formatter,
): string {
  // Paths that share an unset parent have each named it.
  const byPath = new Map<string, NamedObservation>();
  for (const one of check.observations.map(located)) {
    const path = one.label ?? check.print(one.trail);
    if (isFailure(one) || !byPath.has(path)) byPath.set(path, one);
  }
  const seen = [...byPath.values()];

  const unset = seen.filter(({ kind }) => kind).length;
  const unlisted = seen.filter(({ isUnlisted }) => isUnlisted).length;
  const named = count(seen.length - unlisted, 'property', 'properties');
  const problems = [
    unset > 0 && `${share(unset, named, 'is', 'are')} not set`,
    unlisted > 0 && `${count(unlisted, 'property is', 'properties are')} not in the checklist`,
  ].filter(Boolean);

  return paragraphs(
    withReason(problems.join(', and ') || 'Every named property is set', options.because),
    printDiff(seen, check, formatter),
    printOptions(check.rules, options, formatter),
  );
}

/** The report on a walk, with its findings only. */
export function reportWalk(
  { findings }: WalkResult,
  plan: Plan,
  options: Options,
  formatter: Formatter,
): string {
  const summary = `Found ${findings.length > 0 ? count(findings.length, 'default') : 'no default'}`;
  const paths = findings.slice(0, MOST_SHOWN).map(({ trail }) => plan.print(trail));
  return paragraphs(
    withReason(summary, options.because),
    printDiff(findings, plan, formatter),
    printOptions(plan.rules, { ...options, except: exceptOf(options) }, formatter),
    printUnusedPatterns(plan, options, paths),
  );
}
