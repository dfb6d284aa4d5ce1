import type { Matcher } from '../../types/runner';
import { readOptions } from '../arguments/options';
import { nothingToCheck, shapeOfRoot } from '../arguments/plan';
import { patternsOf, rulesOf } from '../arguments/project';
import { pathPrinter } from '../paths/print';
import { reports } from '../report/load';
import { schemaReader } from '../schema/load';
import { Reader } from '../values/reader';
import { ensureAwaitedObject } from '../values/received';
import { defineMatcher } from './define';

export const toHaveShape: Matcher = defineMatcher(
  'toHaveShape',
  'schema',
  (received, schema, given) => {
    readOptions({ schema: schema ?? null }, ['schema']);
    const options = readOptions(given, ['because', 'except', 'json']);
    // Of the project's options only `unwrap` applies. The others are about defaults.
    const rules = rulesOf({});
    const root = rules.unwrap ? rules.unwrap(received) : received;
    const reader = new Reader();
    const isKey = reader.keyTest(root);
    const patterns = patternsOf(options.except ?? [], [], isKey);
    ensureAwaitedObject(root);
    shapeOfRoot(root, reader);

    const request = { root, reader, rules, patterns, isJson: options.json === true };
    const { findings, lookedAt, hasExcepted } = schemaReader().checkShape(
      schema as object,
      request,
    );
    if (lookedAt + findings.length === 0) throw nothingToCheck(received, hasExcepted);
    return {
      pass: findings.length === 0,
      report: (formatter) =>
        reports().reportShape(findings, pathPrinter(isKey), options, formatter),
    };
  },
);
