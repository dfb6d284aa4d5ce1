import { NothingToCheck } from '../errors/misuse';
import { pathPrinter } from '../paths/print';
import { schemaReader } from '../schema/load';
import { Reader } from '../values/reader';
import { ensureAwaitedObject } from '../values/received';
import type { Shape } from '../values/shape';
import type { Plan } from '../walk/plan';
import { type Options, RULE_OPTIONS } from './options';
import { exceptOf, patternsOf, rulesOf } from './project';

export const WALK_OPTIONS = [...RULE_OPTIONS, 'depth', 'except', 'schema'] as const;

/** Deeper than any graph within the limit on objects, and an integer, which V8 need not box. */
const ALL_LEVELS = 2 ** 29;

/** Turns a call's options, and the project's, into the plan for a walk. */
export function planWalk(received: unknown, options: Options): Plan {
  const rules = rulesOf(options);
  const root = rules.unwrap ? rules.unwrap(received) : received;
  const reader = new Reader();
  const isKey = reader.keyTest(root);
  const patterns = patternsOf(exceptOf(options), rules.allowances, isKey);
  const declarations = options.schema && schemaReader().readDeclarations(options.schema);

  ensureAwaitedObject(root);
  const shape = shapeOfRoot(root, reader);
  const { depth = ALL_LEVELS } = options;
  const levelsLeft = depth < ALL_LEVELS ? depth : ALL_LEVELS;
  const plan = {
    root,
    reader,
    patterns,
    declarations,
    levelsLeft,
    rules,
    print: pathPrinter(isKey),
  };
  if (declarations) schemaReader().ensureDescribes(declarations, root, shape, plan);
  return plan;
}

/** Refuses a value that has no inside to look at. A plain object has no shape. */
export function shapeOfRoot(root: object, reader: Reader): Shape | undefined {
  const shape = reader.shapeUnlessPlain(root);
  if (shape?.form === 'unloaded') throw new NothingToCheck('is not loaded');
  if (shape && !shape.keys && shape.form !== 'empty') {
    throw new NothingToCheck('is a single value with no properties to check', root);
  }
  return shape;
}

/** For a check that has looked at no property. */
export function nothingToCheck(received: unknown, hasExcepted: boolean): NothingToCheck {
  // What is excepted is not read, not even to print it.
  return hasExcepted
    ? new NothingToCheck('has nothing to check: every property is excepted')
    : new NothingToCheck('has nothing to check', received);
}
