import type { MapperTypes } from '../arguments/call-types';
import { type Options, skipOf } from '../arguments/options';
import { exceptOf, makeOf, patternsOf, rulesOf } from '../arguments/project';
import { schemaFrom } from '../compiler/ask';
import type { Reading } from '../compiler/protocol';
import { Misuse } from '../errors/misuse';
import { fixtureBehind } from '../fixtures/fixture';
import { readSchemaWith } from '../fixtures/make';
import { overridesPlace } from '../fixtures/overrides';
import { Unfillable } from '../fixtures/unfillable';
import { unlessPath } from '../paths/parse';
import { Path } from '../paths/path';
import type { Patterns } from '../paths/patterns';
import { pathPrinter } from '../paths/print';
import type { IsKey } from '../paths/trail';
import { isObject } from '../runtime/is-object';
import { declarationsOf } from '../schema/declarations';
import { readDeclarations, readSchema } from '../schema/read-schema';
import { JS_TYPE, namesOf } from '../schema/schema';
import { variantsOf } from '../schema/unions/variants';
import { Reader } from '../values/reader';
import { isPromiseLike } from '../values/received';
import type { ResultSettings } from './result/capture';
import { Copier } from './source/copier';
import type { Parameter } from './source/layout';
import { tooLargeAt } from './source/relations';
import { Selection } from './source/selection';
import { Sources } from './source/sources';

export interface MapperCall {
  readonly options: Options;
  /** There are none in a JavaScript file. */
  readonly types: MapperTypes | undefined;
}

/** All that a check of a mapper starts from. */
export interface SetUp extends MapperCall {
  readonly sources: Sources;
  readonly first: Parameter;
  /** The required arguments. */
  readonly values: readonly unknown[];
  /** The schema from which each of those was filled, be it here or by `filled`. */
  readonly documents: readonly (object | undefined)[];
  readonly results: ResultSettings;
  /** Whether a text, dots and all, is a key of the source. */
  readonly isKey: IsKey;
}

/**
 * Works out the arguments and the result's schema from a call's options and types.
 * @param needsResultType Whether it is an error if neither the compiler nor `schema` describes the result.
 */
export function setUp(call: MapperCall, needsResultType: boolean): SetUp {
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
  if (fixture?.cutAt !== undefined) throw tooLargeAt(fixture.cutAt);
  const document =
    fixture?.document ??
    schemaIn(types?.parameter, from === undefined || isFaulty(types?.parameter));
  const schemas = [fixture?.schema ?? (document && readSchemaWith(make, document)) ?? []].flat();

  const has = (key: string): boolean =>
    copier.reader.keyTest(from)(key) ||
    variantsOf(schemas).some((variant) => namesOf(variant).includes(key));
  const isKey = unlessPath(has);
  // A source that has a key such as `!important` keeps it.
  const isNegated = (path: string): boolean =>
    path.startsWith('!') && !has(path) && !has(path.replace(/[.[].*/s, ''));
  const skip = skipOf(options);
  const named = [
    ...drops.map((path) => path.slice(isNegated(path) ? 1 : 0)),
    ...skip.paths,
    ...skip.findings
      .map(([path]) => path)
      .filter((path) => /^[^.[\]]+(?:\.[^.[\]]+|\[[^\]]+\])+$/.test(path)),
  ];
  const first: Parameter = {
    path: new Path(),
    schemas,
    isOptional: false,
    drops: Selection.of(drops, isKey, isNegated),
    skip: Selection.of(skip.paths, isKey),
    named: Selection.of(named, isKey),
    given: new Set(
      from === undefined
        ? []
        : [...copier.valuesIn(from)].filter((each) => !fixture?.madeUp.has(each)),
    ),
    isOurs: ({ segments }) =>
      fixture ? !overridesPlace(fixture.overrides, segments) : from === undefined,
  };

  const none = Selection.of([]);
  const later = types?.later ?? [];
  // A type that cannot be read gets a stand-in, and stops the check only if the mapper uses it.
  const laterDocuments = later.map(
    (reading) => schemaIn(reading, false) ?? { [JS_TYPE]: 'that cannot be read' },
  );
  const parameters = later.map(({ parameter }, at): Parameter => ({
    path: new Path(undefined, parameter.name),
    schemas: [readSchemaWith(make, laterDocuments[at] ?? {})],
    isOptional: parameter.takesUndefined,
    drops: none,
    skip: none,
    named: none,
    given: new Set(),
    isOurs: () => true,
  }));
  const sources = new Sources(copier, [first, ...parameters]);
  const results = resultSettingsOf(call, needsResultType, first.path, copier.reader);
  const required = later.filter(({ parameter }) => !parameter.isOptional);
  return {
    ...call,
    sources,
    first,
    values: [
      from ?? fullSource(sources),
      ...parameters.slice(0, required.length).map((each) => sources.fillLater(each)),
    ],
    documents: [
      from === undefined || fixture ? document : undefined,
      ...laterDocuments.slice(0, required.length),
    ],
    results,
    isKey,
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
  { options, types }: MapperCall,
  needsType: boolean,
  root: Path,
  reader: Reader,
): ResultSettings {
  const rules = { ...rulesOf(options), disguised: true };
  const document = options.schema ? undefined : schemaIn(types?.result, needsType);
  const declarations = options.schema
    ? readDeclarations(options.schema)
    : document && declarationsOf(readSchema(document));
  const except = exceptOf(options);
  let known: { readonly patterns: Patterns | undefined } | undefined;
  const settings: ResultSettings = {
    rules,
    reader,
    root,
    declarations,
    isLoose: !options.schema && !!types?.result && 'isLoose' in types.result,
    print: pathPrinter(() => false),
    patternsFor(result) {
      const has = (key: string): boolean =>
        reader.keyTest(result)(key) ||
        declarations?.of(result, reader.shapeOf(result), settings).keys.includes(key) === true;
      return (known ??= { patterns: patternsOf(except, rules.allowances, unlessPath(has)) })
        .patterns;
    },
  };
  return settings;
}

/** Without its type, no optional field of `from` would be left out. That must not happen in silence. */
const isFaulty = (reading: Reading | undefined): boolean =>
  !!reading && 'problem' in reading && !reading.isUntyped;

function schemaIn(reading: Reading | undefined, isNeeded: boolean): object | undefined {
  return reading && (isNeeded || 'schema' in reading) ? schemaFrom(reading) : undefined;
}

function fullSource(sources: Sources): unknown {
  try {
    return sources.fillFirst();
  } catch (error) {
    if (!(error instanceof Unfillable)) throw error;
    const advice = 'Give it with from: filled(schemaOf<Source>(), overrides), or list it in skip';
    throw new Unfillable(error.path, error.reason, advice);
  }
}
