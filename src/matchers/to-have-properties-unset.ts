import type { Matcher } from '../../types/runner';
import { RULE_OPTIONS, readOptions } from '../arguments/options';
import { nothingToCheck, shapeOfRoot } from '../arguments/plan';
import { patternsOf, rulesOf } from '../arguments/project';
import { readForbiddenPaths } from '../arguments/properties';
import { pathPrinter } from '../paths/print';
import { reports } from '../report/load';
import { Reader } from '../values/reader';
import { ensureAwaitedObject } from '../values/received';
import { findForbidden } from '../walk/forbidden';
import { defineMatcher } from './define';

export const toHavePropertiesUnset: Matcher = defineMatcher(
  'toHavePropertiesUnset',
  'paths',
  (received, paths, given) => {
    const options = readOptions(given, [...RULE_OPTIONS, 'because']);
    const rules = rulesOf(options);
    const root = rules.unwrap ? rules.unwrap(received) : received;
    const reader = new Reader();
    const isKey = reader.keyTest(root);
    const forbidden = readForbiddenPaths(paths, isKey);
    const allowed = patternsOf([], rules.allowances, isKey);
    ensureAwaitedObject(root);
    shapeOfRoot(root, reader);

    const check = { rules, reader, print: pathPrinter(isKey) };
    const found = findForbidden(root, { forbidden, allowed }, check);
    const [firstKey] = reader.keysOf(root);
    if (found.length === 0 && firstKey === undefined) throw nothingToCheck(received, false);
    return {
      pass: found.length === 0,
      report: (formatter) => reports().reportForbidden(found, check, options, formatter),
    };
  },
);
