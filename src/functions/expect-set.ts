import type { Narrowed } from '../../types/narrowed';
import type { AllowableKind, PropertyOptions, Reason } from '../../types/options';
import type { Properties } from '../../types/paths';
import { type Options, RULE_OPTIONS, readOptions, readValueOptions } from '../arguments/options';
import { rulesOf } from '../arguments/project';
import { checkList, namedCheckOf } from '../arguments/properties';
import { judge } from '../defaults/rules';
import { Misuse } from '../errors/misuse';
import { originAbove } from '../errors/origin';
import { reports } from '../report/load';
import type { Report } from '../report/formatter';
import { guarded, reportedError } from '../report/throw';
import { asAssertion } from '../scope/assertions';
import { countAssertion } from '../scope/context';

/**
 * Throws unless the value, or each of the named properties, is set, and returns the value with a
 * type that says so. It throws even inside a scope.
 *
 * @example
 * const { city } = expectSet(user, ['address.city']).address;
 */
export function expectSet<
  Value,
  Path extends string = never,
  Allowed extends AllowableKind = never,
  AllowPath extends string = never,
>(
  value: Value,
  paths?: Properties<Value, Path>,
  options?: PropertyOptions<Value, AllowPath, Allowed> & Reason,
): Narrowed<Value, Path, Allowed> {
  const call = paths === undefined ? 'expectSet(value)' : 'expectSet(value, paths)';
  const report = guarded(call, expectSet, () =>
    paths === undefined
      ? checkValue(value, readValueOptions(options, 'because'))
      : checkPaths(value, paths, readOptions(options, [...RULE_OPTIONS, 'because'])),
  );
  countAssertion();
  if (report) throw asAssertion(reportedError(call, report, originAbove(expectSet)));
  return value as Narrowed<Value, Path, Allowed>;
}

function checkValue(value: unknown, options: Options): Report | undefined {
  const rules = rulesOf(options);
  const observation = judge(value, rules);
  return (
    observation.kind &&
    ((formatter) => reports().reportValue(observation, rules, options, formatter))
  );
}

function checkPaths(value: unknown, paths: unknown, options: Options): Report | undefined {
  if (!Array.isArray(paths)) {
    throw new Misuse('paths must be an array of paths and selectors', {
      label: 'Paths',
      value: paths,
    });
  }
  const check = namedCheckOf(value, options);
  checkList(check, paths);
  return check.passes
    ? undefined
    : (formatter) => reports().reportProperties(check, options, formatter);
}
