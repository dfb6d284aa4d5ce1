import { NothingToCheck } from '../errors/misuse';
import { isGeneratorFunction } from '../runtime/generators';
import { ensureAwaited } from '../values/received';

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
] as const;

export function readMapper(received: unknown): (source: unknown) => unknown {
  ensureAwaited(received);
  if (typeof received !== 'function' || isGeneratorFunction(received)) {
    throw new NothingToCheck('must be a mapper: a function of one argument', received);
  }
  if (/^class\b/.test(String(received))) {
    throw new NothingToCheck(
      'is a class. Wrap it in an arrow, such as (row: Row) => new Dto(row)',
      received,
    );
  }
  return received as (source: unknown) => unknown;
}
