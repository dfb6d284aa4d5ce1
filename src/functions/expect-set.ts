import type { Narrowed } from '../../types/narrowed';
import type { AllowableKind, Reason, ValueOptions } from '../../types/options';
import type { Properties } from '../../types/paths';
import { type Options, readOptions } from '../arguments/options';
import { rulesOf } from '../arguments/project';
import { checkList } from '../arguments/properties';
import { judge } from '../defaults/rules';
import { Misuse } from '../misuse';
import { reportProperties, reportValue } from '../report/defaults';
import type { Report } from '../report/formatter';
import { countAssertion } from '../scope/context';
import { asAssertion, originAbove } from '../scope/errors';
import { NamedCheck } from '../walk/named';
import { guarded, reportedError } from './errors';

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
>(
  value: Value,
  paths?: Properties<Value, Path>,
  options?: ValueOptions<Allowed> & Reason,
): Narrowed<Value, Path, Allowed> {
  const call = paths === undefined ? 'expectSet(value)' : 'expectSet(value, paths)';
  const report = guarded(call, expectSet, () => {
    const checked = readOptions(options, ['allow', 'because', 'isDefault']);
    return paths === undefined ? checkValue(value, checked) : checkPaths(value, paths, checked);
  });
  countAssertion();
  if (report) throw asAssertion(reportedError(call, report, originAbove(expectSet)));
  return value as Narrowed<Value, Path, Allowed>;
}

function checkValue(value: unknown, options: Options): Report | undefined {
  const rules = rulesOf(options);
  const judgement = judge(value, rules);
  return judgement.kind && ((formatter) => reportValue(judgement, rules, options, formatter));
}

function checkPaths(value: unknown, paths: unknown, options: Options): Report | undefined {
  if (!Array.isArray(paths)) {
    throw new Misuse('paths must be an array of paths and selectors', {
      label: 'Paths',
      value: paths,
    });
  }
  const check = new NamedCheck(value, rulesOf(options));
  checkList(check, paths);
  return check.passes ? undefined : (formatter) => reportProperties(check, options, formatter);
}
