import type { MapperCall } from '../arguments/mapper-call';
import { skipOf } from '../arguments/options';
import { exceptOf, makeOf, patternsOf, rulesOf } from '../arguments/project';
import { schemaFrom } from '../compiler/ask';
import type { Clue, Reading } from '../compiler/protocol';
import { Misuse } from '../errors/misuse';
import { fixtureBehind } from '../fixtures/fixture';
import { readSchemaWith } from '../fixtures/make';
import { overridesPlace } from '../fixtures/overrides';
import { Unfillable } from '../fixtures/unfillable';
import { firstKeyOf, unlessPath } from '../paths/parse';
import { Path } from '../paths/path';
import type { Patterns } from '../paths/patterns';
import { pathPrinter } from '../paths/print';
import type { IsKey } from '../paths/trail';
import { isObject } from '../runtime/is-object';
import { declarationsOf } from '../schema/declarations';
import { readDeclarations, readSchema } from '../schema/read-schema';
import { JS_TYPE, type Schema, namesOf } from '../schema/schema';
import { variantsOf } from '../schema/unions/variants';
import { Reader } from '../values/reader';
import { isPromiseLike } from '../values/received';
import type { ResultSettings } from './result/capture';
import { cluesInTextOf } from './source/clues/in-text';
import { Copier } from './source/copier';
import type { Parameter } from './source/layout';
import { tooLargeAt } from './source/relations';
import { Selection } from './source/selection';
import { Sources } from './source/sources';

const HAS_SEVERAL_SEGMENTS = /^[^.[\]]+(?:\.[^.[\]]+|\[[^\]]+\])+$/;

/** All that a check of a mapper starts from. */
export interface SetUp extends MapperCall {
  readonly sources: Sources;
  /** The required arguments. */
  readonly values: readonly unknown[];
  readonly results: ResultSettings;
  /** Whether a text, dots and all, is a key of the source. */
  readonly isKey: IsKey;
}

/**
 * Works out the arguments and the result's schema from a call's options and types.
 * @param needsResultType Whether it is an error if neither the compiler nor `schema` describes the result.
 */
export function setUp(call: MapperCall, { needsResultType }: { needsResultType: boolean }): SetUp {
  const { options, types } = call;
  const { from, drops = [] } = options;
  const copier = new Copier(new Reader());
  if (from === undefined && !types) {
    const advice = 'give a source, or filled(schema)';
    throw new Misuse(`in a JavaScript file, option from is required: ${advice}`);
  }
  ensureUsable(from, copier);

  const make = makeOf(options);
  const read = (document: object): Schema => readSchemaWith(make, document, types?.classAt);
  const fixture = fixtureBehind(from);
  if (fixture?.cutAt !== undefined) throw tooLargeAt(fixture.cutAt);
  const isNeeded = from === undefined || isFaulty(types?.parameter);
  const document = fixture?.document ?? schemaIn(types?.parameter, isNeeded);
  const schemas = [fixture?.schema ?? (document && read(document)) ?? []].flat();

  const has = (key: string): boolean =>
    copier.reader.keyTest(from)(key) ||
    variantsOf(schemas).some((variant) => namesOf(variant).includes(key));
  const isKey = unlessPath(has);
  // A source that has a key such as `!important` keeps it.
  const isNegated = (path: string): boolean =>
    path.startsWith('!') && !has(path) && !has(firstKeyOf(path));
  const skip = skipOf(options);
  const named = skip.findings.flatMap(([path]) => (HAS_SEVERAL_SEGMENTS.test(path) ? path : []));
  const given = from === undefined ? [] : [...copier.valuesIn(from)];
  const first: Parameter = {
    path: new Path(),
    schemas,
    document: from === undefined || fixture ? document : undefined,
    isOptional: false,
    drops: Selection.of(drops, isKey, drops.filter(isNegated)),
    skip: Selection.of(skip.paths, isKey),
    named: Selection.of(named, isKey),
    given: new Set(given.filter((each) => !fixture?.madeUp.has(each))),
    isOurs: ({ segments }) =>
      fixture ? !overridesPlace(fixture.overrides, segments) : from === undefined,
  };

  const none = Selection.of([]);
  const context = { drops: none, skip: none, named: none, given: new Set(), isOurs: () => true };
  const later = types?.later ?? [];
  const parameters = later.map((reading): Parameter => {
    const { name, takesUndefined: isOptional } = reading.parameter;
    // A type that cannot be read gets a stand-in, and stops the check only if the mapper uses it.
    const document = schemaIn(reading, false) ?? { [JS_TYPE]: 'that cannot be read' };
    const schemas = [read(document)];
    return { ...context, path: new Path(undefined, name), schemas, document, isOptional };
  });
  // Most mappers need no clues, so they are listed only when they are asked for.
  let clues: Clue[] | undefined;
  const sources = new Sources(copier, [first, ...parameters], () => (clues ??= cluesOf(call)));
  const results = resultSettingsOf(call, needsResultType, copier.reader);
  const count = 1 + later.filter(({ parameter }) => !parameter.isOptional).length;
  const values = sources.withLater([from ?? fullSource(sources, first)], count);
  return { ...call, sources, values, results, isKey };
}

/** The compiler may not have seen the mapper's code, as when it is a helper's parameter. So its text is read too. */
function cluesOf({ mapper, types }: MapperCall): Clue[] {
  const compiled = types?.clues ?? [];
  // In `30 * DAY`, only the compiler knows that 30 is no factor of the field.
  const isScale = (clue: Clue): boolean => 'use' in clue && /factor|divisor/.test(clue.use ?? '');
  const inText = cluesInTextOf(mapper);
  return [...compiled, ...(compiled.length > 0 ? inText.filter((each) => !isScale(each)) : inText)];
}

function ensureUsable(from: unknown, copier: Copier): void {
  if (isPromiseLike(from)) throw new Misuse('option from is a promise: await it');
  if (!isObject(from) || copier.recipeOf(from)) return;
  throw new Misuse(
    'option from cannot be copied: it has #private fields, or keeps its data in a wrapper. Pass its plain form, and build the instance in an arrow around the mapper',
    { label: 'from', value: from },
  );
}

function resultSettingsOf(call: MapperCall, needsType: boolean, reader: Reader): ResultSettings {
  const { options, types } = call;
  const rules = { ...rulesOf(options), disguised: true };
  const check = { rules, reader, print: pathPrinter(() => false) };
  const document = options.schema ? undefined : schemaIn(types?.result, needsType);
  const ofType = document && declarationsOf(readSchema(document));
  const declarations = options.schema ? readDeclarations(options.schema) : ofType;
  const isLoose = !options.schema && !!types?.result && 'isLoose' in types.result;
  const except = exceptOf(options);
  let known: [Patterns | undefined] | undefined;
  const patternsFor = (result: unknown): Patterns | undefined => {
    const has = (key: string): boolean =>
      reader.keyTest(result)(key) ||
      declarations?.of(result, reader.shapeOf(result), check).keys.includes(key) === true;
    return (known ??= [patternsOf(except, rules.allowances, unlessPath(has))])[0];
  };
  return { ...check, root: new Path(), declarations, isLoose, patternsFor };
}

/** Without its type, no optional field of `from` would be left out. That must not happen in silence. */
const isFaulty = (reading: Reading | undefined): boolean =>
  !!reading && 'problem' in reading && !reading.isUntyped;

function schemaIn(reading: Reading | undefined, isNeeded: boolean): object | undefined {
  return reading && (isNeeded || 'schema' in reading) ? schemaFrom(reading) : undefined;
}

function fullSource(sources: Sources, { schemas, skip }: Parameter): unknown {
  try {
    return sources.fill(schemas, { dispensable: skip.patterns });
  } catch (error) {
    if (!(error instanceof Unfillable)) throw error;
    const advice = 'Give it with from: filled(schemaOf<Source>(), overrides), or list it in skip';
    throw new Unfillable(error.path, error.reason, advice);
  }
}
