import { skipOf } from '../arguments/options';
import { isCrash } from '../errors/message';
import { Misuse } from '../errors/misuse';
import { valuesIn } from '../fixtures/overrides';
import { type UnmadeType, printMake, unmadeTypeOf } from '../fixtures/unmade';
import { firstAtEachPath } from '../paths/first-at-each';
import { andThen, settle } from '../runtime/eventually';
import { CLASS, type ClassFacts } from '../schema/type-facts';
import { ensureNoObstacle } from './obstacles';
import type { Crash, Effect } from './runs/effect';
import { FirstPass } from './runs/first-pass';
import type { Inspector, Mapper } from './runs/runner';
import { Runs } from './runs/runs';
import type { Steps } from './runs/steps';
import { type MapperCall, setUp } from './set-up';
import { refuseUnmatched } from './skipped';
import { type Change, edgeChangesTo, memberChangesTo, textChangesTo } from './source/changes';
import { type Mismatch, mismatchesOf } from './source/compare';
import type { Field } from './source/field';
import type { SourceSettings } from './source/layout';
import { Selection } from './source/selection';

/** One path that does not come back, or one field at which a function throws. */
export type TripFailure = {
  readonly path: string;
  /** The change that showed it. There is none if the full source did. */
  readonly effect: Effect | undefined;
} & ({ readonly mismatch: Mismatch } | { readonly error: unknown; readonly isOnWayBack: boolean });

/** Sends each source there and back, and compares what arrives. With no `back`, the mapper's result must equal it. */
export function* checkRoundTrip(
  there: Mapper,
  back: Mapper | undefined,
  { options, types }: MapperCall,
): Steps<TripFailure[] | Crash> {
  const errorsOnWayBack = new Set<unknown>();
  const rethrow = (error: unknown): never => {
    errorsOnWayBack.add(error);
    throw error;
  };
  const trip: Mapper = !back
    ? there
    : (source) =>
        andThen(there(source), (result) =>
          settle(
            () => back(result),
            (value) => value,
            rethrow,
          ),
        );

  const plainCopies: UnmadeType[] = [];
  const inspectorFor = ({ copier }: SourceSettings): Inspector => {
    const ignored = Selection.of([...skipOf(options).paths, ...(options.except ?? [])]);
    return ({ root, given, untouched, returned }) => {
      const onPlain = (actual: object, { taken, path }: Field): void => {
        const part = taken
          .flat()
          .find(({ keywords }) => (keywords[CLASS] as ClassFacts | undefined)?.isEnough);
        if (part && !valuesIn(given).has(actual)) {
          plainCopies.push(unmadeTypeOf(part.keywords, path));
        }
      };
      return mismatchesOf(untouched, returned, root, {
        reader: copier.reader,
        ignored,
        isNullAbsence: true,
        onPlain,
      });
    };
  };
  // `except` is about the source here, and the result in between has no type to meet.
  const call = {
    options: { ...options, except: [] },
    types: types && { ...types, result: undefined },
  };
  const start = setUp(trip, { ...call, needsResultType: false, inspectorFor });

  const runs = new Runs(start.runner, start.given, false);
  const first = yield* new FirstPass(runs, (field) => tripChangesTo(field, runs)).explore(
    start.source,
  );
  ensureNoObstacle(start, 'error' in first);
  if ('error' in first) {
    return errorsOnWayBack.has(first.error)
      ? [{ path: '', effect: undefined, error: first.error, isOnWayBack: true }]
      : first;
  }
  refuseUnmatched(
    'skip',
    start.runner.sources.skip.unused,
    runs.fields.map(({ path }) => path),
  );
  if (start.document) ensureClassesAreKnown(plainCopies);

  // A branch comes before the changes that were made in it, which all show its faults again.
  const effects = runs.effects.toSorted(
    (a, b) => Number(b.sort === 'branch') - Number(a.sort === 'branch'),
  );
  const failuresOf = (effect: Effect): TripFailure[] => {
    const { field, thrown, mismatches = [] } = effect;
    if (!thrown) return mismatches.map((mismatch) => ({ path: mismatch.path, effect, mismatch }));
    const isOnWayBack = errorsOnWayBack.has(thrown.error);
    return isOnWayBack || isCrash(thrown.error)
      ? [{ path: field.path, effect, error: thrown.error, isOnWayBack }]
      : [];
  };
  return firstAtEachPath([
    ...first.mismatches.map((mismatch) => ({ path: mismatch.path, effect: undefined, mismatch })),
    ...effects.flatMap(failuresOf),
  ]);
}

function tripChangesTo(field: Field, runs: Runs): Change[] {
  const texts = runs.isFreeText(field)
    ? [
        ...textChangesTo(field, 'blank', () => ''),
        ...textChangesTo(field, 'value', (text) => `${text} "\\é`),
      ]
    : [];
  return [...memberChangesTo(field), ...edgeChangesTo(field, runs.runner.sources.copier), ...texts];
}

/** A plain object went in for an instance, and a new plain object came back. A real instance might have kept its class, or not. */
function ensureClassesAreKnown(types: readonly UnmadeType[]): void {
  const [first] = types;
  if (!first) return;
  throw new Misuse(
    `${first.path || 'the source'} comes back as a plain object, but went in as one too, though its type is the class ${first.name}. To see whether an instance keeps its class, give ${printMake(types)}`,
  );
}
