import type { Options } from '../arguments/options';
import { exceptOf, patternsOf, rulesOf } from '../arguments/project';
import { schemaFrom } from '../compiler/ask';
import type { Reading } from '../compiler/protocol';
import { Misuse } from '../errors/misuse';
import { fill } from '../fixtures/fill';
import { fixtureBehind } from '../fixtures/fixture';
import { Unfillable } from '../fixtures/unfillable';
import { pathPrinter } from '../paths/print';
import { isObject } from '../runtime/is-object';
import { declarationsOf } from '../schema/declarations';
import { readDeclarations, readSchema } from '../schema/read-schema';
import type { Schema } from '../schema/schema';
import { Reader } from '../values/reader';
import { isPromiseLike } from '../values/received';
import { type Mapper, MapperRunner } from './runs/runner';
import { Copier } from './source/copier';
import { type Source, allFields } from './source/field';
import { layOut } from './source/layout';

/** The types of a mapper's parameter and result, or why each cannot be read. None in JavaScript. */
type MapperTypes = readonly Reading[] | undefined;

/** All that a study starts from. */
export interface SetUp {
  readonly runner: MapperRunner;
  readonly source: Source;
  /** The values in the source that the user gave, which are taken as they are. */
  readonly given: ReadonlySet<unknown>;
}

interface Call {
  readonly options: Options;
  readonly types: MapperTypes;
  /** Whether it is an error if neither the compiler nor `schema` describes the result. */
  readonly needsResultType: boolean;
}

/** Works out the source and the result's schema from a call's options and types. */
export function setUp(mapper: Mapper, { options, types, needsResultType }: Call): SetUp {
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
  const sourceSchema =
    fixture?.schema ?? schemaIn(types?.[0], from === undefined || isFaulty(types?.[0]));
  const resultSchema = schema ? undefined : schemaIn(types?.[1], needsResultType);
  const declarations = schema
    ? readDeclarations(schema)
    : resultSchema && declarationsOf(resultSchema);
  const schemas = sourceSchema ? [sourceSchema] : [];
  const sources = { schemas, copier, drops, skip };
  const source = layOut(from === undefined ? fullSource(schemas, options.skip) : from, sources);
  const values = from === undefined ? [] : allFields(source.root).flatMap((field) => field.values);

  const patterns = patternsOf(exceptOf(options), rules.allowances);
  const results = { rules, reader, patterns, declarations, print: pathPrinter(() => false) };
  return {
    runner: new MapperRunner(mapper, sources, results),
    source,
    given: new Set(values.filter((value) => !fixture?.madeUp.has(value))),
  };
}

/** Without its type, no optional field of `from` would be left out. That must not happen in silence. */
const isFaulty = (reading: Reading | undefined): boolean =>
  !!reading && 'problem' in reading && !reading.isUntyped;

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
