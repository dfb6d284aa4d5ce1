import { compileSchema } from '../declared/schema';
import { NothingToCheck } from '../misuse';
import { Exceptions } from '../paths/match';
import { parsePath } from '../paths/parse';
import { pathPrinter } from '../paths/print';
import { Reader } from '../values/reader';
import { ensureAwaitedObject } from '../values/received';
import type { Plan } from '../walk/plan';
import type { Options } from './options';
import { exceptOf, rulesOf } from './project';

export const WALK_OPTIONS = ['allow', 'depth', 'except', 'isDefault', 'schema'] as const;

/** Deeper than any graph within the limit on objects, and an integer, which V8 need not box. */
const ALL_LEVELS = 2 ** 29;

/** Turns a call's options, and the project's, into the plan for a walk. */
export function planWalk(root: unknown, options: Options): Plan {
  const reader = new Reader();
  const isKey = reader.keyTest(root);
  const exceptions = Exceptions.of(exceptOf(options).map((path) => parsePath(path, isKey)));
  const schema = options.schema && compileSchema(options.schema);

  ensureAwaitedObject(root);
  const shape = reader.shapeOf(root);
  if (typeof shape === 'string' && shape !== 'empty') {
    throw new NothingToCheck('is a single value with no properties to check', root);
  }
  schema?.ensureDescribes(root, reader);

  return {
    root,
    reader,
    exceptions,
    declarations: schema,
    levelsLeft: Math.min(options.depth ?? ALL_LEVELS, ALL_LEVELS),
    rules: rulesOf(options),
    print: pathPrinter(isKey),
  };
}
