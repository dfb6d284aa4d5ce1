import type { Make } from '../../types/options';
import type { MapperTypes } from '../arguments/call-types';
import { type Options, skipOf } from '../arguments/options';
import { exceptOf, makeOf, patternsOf, rulesOf } from '../arguments/project';
import { schemaFrom } from '../compiler/ask';
import type { Reading } from '../compiler/protocol';
import { Misuse } from '../errors/misuse';
import { type FillRequest, fill } from '../fixtures/fill';
import { fixtureBehind } from '../fixtures/fixture';
import { readSchemaWith } from '../fixtures/make';
import { Unfillable, UnknownType } from '../fixtures/unfillable';
import { pathPrinter } from '../paths/print';
import { isObject } from '../runtime/is-object';
import { declarationsOf } from '../schema/declarations';
import { readDeclarations, readSchema } from '../schema/read-schema';
import { type Parts, namesOf } from '../schema/schema';
import { variantsOf } from '../schema/unions/variants';
import { Reader } from '../values/reader';
import { isPromiseLike } from '../values/received';
import type { ResultSettings } from './result/capture';
import { type Inspector, type Mapper, MapperRunner } from './runs/runner';
import { Copier } from './source/copier';
import { type Source, allFields } from './source/field';
import { type SourceSettings, layOut, refuseCut } from './source/layout';
import { Selection } from './source/selection';
import { StandIns } from './source/stand-ins';

/** All that a check of a mapper starts from. */
export interface SetUp {
  readonly runner: MapperRunner;
  readonly source: Source;
  /** The values in the source that the user gave, which are taken as they are. */
  readonly given: ReadonlySet<unknown>;
  readonly make: Make;
  /** The schema from which the source was filled, be it here or by `filled`. */
  readonly document: object | undefined;
  readonly isFromFilled: boolean;
}

export interface MapperCall {
  readonly options: Options;
  /** There are none in a JavaScript file. */
  readonly types: MapperTypes | undefined;
}

interface Call extends MapperCall {
  /** Whether it is an error if neither the compiler nor `schema` describes the result. */
  readonly needsResultType: boolean;
  readonly inspectorFor?: ((sources: SourceSettings) => Inspector) | undefined;
}

/** Works out the source and the result's schema from a call's options and types. */
export function setUp(mapper: Mapper, call: Call): SetUp {
  const { options, types } = call;
  const { from, drops = [] } = options;
  const copier = new Copier(new Reader());
  if (from === undefined && !types) {
    throw new Misuse(
      'in a JavaScript file, option from is required: give a source, or filled(schema)',
    );
  }
  ensureUsable(from, copier);

  const make = makeOf(options);
  const fixture = fixtureBehind(from);
  if (fixture?.cutAt !== undefined) refuseCut(fixture.cutAt);
  const document =
    fixture?.document ??
    schemaIn(types?.parameter, from === undefined || isFaulty(types?.parameter));
  const schemas = [fixture?.schema ?? (document && readSchemaWith(make, document)) ?? []].flat();
  const results = resultSettingsOf(call, copier.reader);

  const skip = Selection.of(skipOf(options).paths);
  const standIns = new StandIns();
  const value =
    from ??
    fullSource(
      schemas,
      { dispensable: skip.patterns, onCut: refuseCut, onContainer: standIns.watchHiddenFields },
      standIns,
    );
  // A source that has a key such as `!important` keeps it.
  const hasKey = (key: string): boolean =>
    copier.reader.keyTest(value)(key) ||
    variantsOf(schemas).some((variant) => namesOf(variant).includes(key));
  const isNegated = (path: string): boolean =>
    path.startsWith('!') && !hasKey(path.replace(/[.[].*/s, ''));
  const sources = { schemas, copier, drops: Selection.of(drops, isNegated), skip, standIns };
  const source = layOut(value, sources);
  const values = from === undefined ? [] : allFields(source.root).flatMap((field) => field.values);

  return {
    runner: new MapperRunner(mapper, sources, results, call.inspectorFor?.(sources)),
    source,
    given: new Set(values.filter((each) => !fixture?.madeUp.has(each))),
    make,
    document: from === undefined || fixture ? document : undefined,
    isFromFilled: fixture !== undefined,
  };
}

function ensureUsable(from: unknown, copier: Copier): void {
  if (isPromiseLike(from)) throw new Misuse('option from is a promise: await it');
  if (!isObject(from) || copier.recipeOf(from)) return;
  throw new Misuse(
    'option from cannot be copied: it has #private fields, or keeps its data in a wrapper. Pass its plain form, and build the instance in an arrow around the mapper',
    { label: 'from', value: from },
  );
}

function resultSettingsOf(
  { options, types, needsResultType }: Call,
  reader: Reader,
): ResultSettings {
  const rules = { ...rulesOf(options), disguised: true };
  const document = options.schema ? undefined : schemaIn(types?.result, needsResultType);
  return {
    rules,
    reader,
    patterns: patternsOf(exceptOf(options), rules.allowances),
    declarations: options.schema
      ? readDeclarations(options.schema)
      : document && declarationsOf(readSchema(document)),
    print: pathPrinter(() => false),
  };
}

/** Without its type, no optional field of `from` would be left out. That must not happen in silence. */
const isFaulty = (reading: Reading | undefined): boolean =>
  !!reading && 'problem' in reading && !reading.isUntyped;

function schemaIn(reading: Reading | undefined, isNeeded: boolean): object | undefined {
  return reading && (isNeeded || 'schema' in reading) ? schemaFrom(reading) : undefined;
}

/** A branch of a union that needs no stand-in comes before one that does. */
function fullSource(schemas: Parts, request: FillRequest, standIns?: StandIns): unknown {
  try {
    return fill(schemas, request);
  } catch (error) {
    if (error instanceof UnknownType && standIns) {
      return fullSource(schemas, { ...request, standIn: standIns.make });
    }
    if (!(error instanceof Unfillable)) throw error;
    const advice = 'Give it with from: filled(schemaOf<Source>(), overrides), or list it in skip';
    throw new Unfillable(error.path, error.reason, advice);
  }
}
