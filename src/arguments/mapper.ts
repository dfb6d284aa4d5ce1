import { Misuse, NothingToCheck } from '../errors/misuse';
import { isGeneratorFunction } from '../runtime/generators';
import { isObject } from '../runtime/is-object';
import { ensureAwaited } from '../values/received';
import { type Options, readOptions, skipOf } from './options';

export const MAPPER_OPTIONS = [
  'allow',
  'because',
  'drops',
  'except',
  'from',
  'isDefault',
  'make',
  'schema',
  'skip',
  'thorough',
] as const;

const ROUND_TRIP_OPTIONS = ['because', 'exact', 'except', 'from', 'make', 'skip'] as const;

export function readMapper(received: unknown): (source: unknown) => unknown {
  ensureAwaited(received);
  if (typeof received !== 'function' || isGeneratorFunction(received)) {
    throw new NothingToCheck('must be a mapper: a function that takes a source', received);
  }
  if (/^class\b/.test(String(received))) {
    throw new NothingToCheck(
      'is a class. Wrap it in an arrow, such as (row: Row) => new Dto(row)',
      received,
    );
  }
  return received as (source: unknown) => unknown;
}

/** With no way back, the options come first. */
export function readRoundTripArguments(args: readonly unknown[]): {
  back: ((result: unknown) => unknown) | undefined;
  options: Options;
} {
  // A `back` that is `undefined` is most likely a wrong import, and must not turn the check into that of a clone.
  const hasBack = args.length > 1 || (args.length === 1 && !isObject(args[0]));
  const [back, given] = hasBack ? args : [undefined, ...args];
  if (
    hasBack &&
    (typeof back !== 'function' || isGeneratorFunction(back) || /^class\b/.test(String(back)))
  ) {
    throw new Misuse('back must be a function of one argument. Wrap a class in an arrow', {
      label: 'Back',
      value: back,
    });
  }
  const options = readOptions(given, ROUND_TRIP_OPTIONS);
  if (skipOf(options).findings.length > 0) {
    throw new Misuse(
      'option skip must be an array of paths here, since a round trip has one sort of finding',
      { label: 'skip', value: options.skip },
    );
  }
  return { back: back as ((result: unknown) => unknown) | undefined, options };
}
