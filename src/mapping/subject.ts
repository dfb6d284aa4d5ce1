import type { Options } from '../arguments/options';
import { exceptOf, patternsOf, rulesOf } from '../arguments/project';
import { schemaFrom } from '../compiler/ask';
import type { Reading } from '../compiler/protocol';
import { Misuse, NothingToCheck } from '../errors/misuse';
import type { Patterns } from '../paths/patterns';
import { pathPrinter, quote } from '../paths/print';
import { didYouMean } from '../paths/spelling';
import { isGeneratorFunction } from '../runtime/generators';
import { isObject } from '../runtime/is-object';
import { declarationsOf } from '../schema/declarations';
import { readDeclarations, readSchema } from '../schema/read-schema';
import type { Schema } from '../schema/schema';
import { Reader } from '../values/reader';
import { ensureAwaited, isPromiseLike } from '../values/received';
import { Copier } from './copy';
import { fill } from './fill';
import { fixtureBehind } from './fixture';
import { Lab, type Steps } from './lab';
import { study } from './study';
import { type Crash, Trials } from './trials';
import { Unfillable } from './unfillable';

export const MAPPER_OPTIONS = [
  'allow',
  'because',
  'drops',
  'except',
  'from',
  'isDefault',
  'schema',
  'skip',
] as const;

/** The types of a mapper's parameter and result, or why each cannot be read. None in JavaScript. */
type MapperTypes = readonly Reading[] | undefined;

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

/**
 * Works out the source and the result's schema, and runs the mapper.
 * @param needsResultType Whether it is an error if neither the compiler nor `schema` gives one.
 */
export function* studyMapper(
  mapper: (source: unknown) => unknown,
  options: Options,
  types: MapperTypes,
  needsResultType: boolean,
): Steps<Trials | Crash> {
  const { from, schema } = options;
  const reader = new Reader();
  const copier = new Copier(reader);
  const rules = { ...rulesOf(options), disguised: true };
  const [drops, skip] = [options.drops, options.skip].map((paths = []) => patternsOf(paths, []));
  if (from === undefined && !types) {
    throw new Misuse(
      'in a JavaScript file, option from is required: give a source, or filled(schema)',
    );
  }
  if (isPromiseLike(from)) throw new Misuse('option from is a promise: await it');
  if (isObject(from) && !copier.entriesOf(from)) {
    throw new Misuse(
      'option from cannot be copied: it has #private fields, or keeps its data in a wrapper. Pass its plain form, and build the instance in an arrow around the mapper',
      { label: 'from', value: from },
    );
  }

  const fixture = fixtureBehind(from);
  const sourceSchema = fixture?.schema ?? schemaIn(types?.[0], from === undefined);
  const resultSchema = schema ? undefined : schemaIn(types?.[1], needsResultType);
  const declarations = schema
    ? readDeclarations(schema)
    : resultSchema && declarationsOf(resultSchema);
  const schemas = sourceSchema ? [sourceSchema] : [];
  const source = from === undefined ? fullSource(schemas, options.skip) : from;

  const patterns = patternsOf(exceptOf(options), rules.allowances);
  const terms = { rules, reader, patterns, declarations, print: pathPrinter(() => false) };
  const lab = new Lab(mapper, { schemas, copier, drops, skip }, terms);
  const isGiven = (value: unknown): boolean => from !== undefined && !fixture?.madeUp.has(value);
  const trials = yield* study({ lab, source, isGiven, mapperText: String(mapper) });

  if (trials instanceof Trials) {
    ensureMatched('drops', drops, trials);
    ensureMatched('skip', skip, trials);
    if (trials.effects.size === 0) {
      throw new NothingToCheck('has a source with no field that can be changed');
    }
  }
  return trials;
}

function schemaIn(reading: Reading | undefined, isNeeded: boolean): Schema | undefined {
  return reading && (isNeeded || 'schema' in reading) ? readSchema(schemaFrom(reading)) : undefined;
}

function fullSource(schemas: readonly Schema[], skip: readonly string[] = []): unknown {
  try {
    return fill(schemas, { dispensable: patternsOf(skip, []) });
  } catch (error) {
    if (!(error instanceof Unfillable)) throw error;
    const advice = 'Give it with from: filled(schemaOf<Source>(), overrides), or list it in skip';
    throw new Unfillable(error.path, error.reason, advice);
  }
}

/** A typo in `drops` would let the field that was meant through. With `**`, a list may serve many types. */
function ensureMatched(
  option: string,
  patterns: Patterns | undefined,
  { scenarios }: Trials,
): void {
  const stray = [...(patterns?.unused ?? [])].find(({ text }) => !text.includes('**'));
  if (!stray) return;
  const hint = didYouMean(
    stray.text,
    scenarios.flatMap(({ fields }) => fields.map(({ path }) => path)).filter(Boolean),
  );
  throw new Misuse(`${option} ${quote(stray.text)} matches no field of the source${hint}`);
}
