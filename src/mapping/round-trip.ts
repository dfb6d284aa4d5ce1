import { skipOf } from '../arguments/options';
import { Misuse, NothingToCheck } from '../errors/misuse';
import { valuesIn } from '../fixtures/overrides';
import { type UnmadeType, printMake, unmadeTypeOf } from '../fixtures/unmade';
import { firstAtEachPath } from '../paths/first-at-each';
import { EVERY } from '../paths/parse';
import type { Path } from '../paths/path';
import { andThen, settle } from '../runtime/eventually';
import { CLASS, type ClassFacts } from '../schema/type-facts';
import { backingFieldsOf } from '../values/getters';
import type { Effect } from './evidence';
import { investigate } from './investigate';
import type { Steps } from './search/drive';
import type { Crash } from './search/first-changes';
import type { Comparer, Mapper } from './search/runner';
import { type MapperCall, setUp } from './set-up';
import { type Mismatch, mismatchesOf } from './source/compare';
import type { Field } from './source/field';
import { Selection } from './source/selection';

/** One path that does not come back, or one field at which a function throws. */
export type TripFailure = {
  readonly path: Path;
  /** The change that showed it. There is none if the full source did. */
  readonly effect?: Effect;
} & ({ readonly mismatch: Mismatch } | { readonly error: unknown; readonly isOnWayBack: boolean });

/** Sends each source there and back, and compares what arrives. With no `back`, the mapper's result must equal it. */
export function* checkRoundTrip(
  there: Mapper,
  back: Mapper | undefined,
  { options, types }: MapperCall,
): Steps<TripFailure[] | Crash> {
  if (types?.later?.some(({ parameter }) => !parameter.isOptional)) {
    throw new Misuse(
      'the mapper takes more than one argument. Wrap it in an arrow that gives the others',
    );
  }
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

  // `except` is about the source here, and the result in between has no type to meet.
  const start = setUp(
    { options: { ...options, except: [] }, types: types && { ...types, result: undefined } },
    false,
  );
  const ignored = Selection.of([...skipOf(options).paths, ...(options.except ?? [])], start.isKey);
  const plainCopies: UnmadeType[] = [];
  const compare: Comparer = ({ given, returned }, untouched, root) => {
    const onPlain = (actual: object, { taken, path }: Field): void => {
      const part = taken
        .flat()
        .find(({ keywords }) => (keywords[CLASS] as ClassFacts | undefined)?.isEnough);
      if (part && !valuesIn(given).has(actual)) {
        plainCopies.push(unmadeTypeOf(part.keywords, path.text));
      }
    };
    const { reader } = start.results;
    return mismatchesOf(untouched, returned, root, {
      reader,
      ignored,
      isNullAbsence: true,
      onPlain,
    });
  };

  const evidence = yield* investigate(trip, start, 'round trip', compare);
  if ('error' in evidence) {
    const { error, root } = evidence;
    return errorsOnWayBack.has(error) ? [{ path: root.path, error, isOnWayBack: true }] : evidence;
  }
  if (start.documents[0]) ensureClassesAreKnown(plainCopies);
  const roots = evidence.fields.filter(({ parent }) => !parent);
  if (!roots.some((root) => isCompared(root, ignored))) {
    throw new NothingToCheck(
      'has a source with no field outside except and skip, so nothing would be compared',
    );
  }

  // A branch comes before the changes that were made in it, which all show its faults again.
  const effects = evidence.effects.toSorted(
    (a, b) => Number(b.sort === 'branch') - Number(a.sort === 'branch'),
  );
  const failuresOf = (effect: Effect): TripFailure[] => {
    const { field, thrown, mismatches } = effect;
    if (!thrown) return mismatches.map((mismatch) => ({ path: mismatch.path, effect, mismatch }));
    const isOnWayBack = errorsOnWayBack.has(thrown.error);
    return isOnWayBack || thrown.isCrash
      ? [{ path: field.path, effect, error: thrown.error, isOnWayBack }]
      : [];
  };
  return firstAtEachPath([
    ...evidence.full.mismatches.map((mismatch) => ({ path: mismatch.path, mismatch })),
    ...effects.flatMap(failuresOf),
  ]);
}

/** Whether the options leave anything of a field to compare. Of a list, there is still the length. */
function isCompared({ children, sample, form }: Field, ignored: Selection): boolean {
  if (ignored.isSelected) return false;
  if (form !== 'container' || (children.has(EVERY) && Array.isArray(sample))) return true;
  const backing = backingFieldsOf(sample as object);
  return [...children].some(([key, child]) =>
    child.isUnread
      ? !ignored.below(key, backing).isSelected
      : isCompared(child, ignored.below(key, backing)),
  );
}

/** A plain object went in for an instance, and a new plain object came back. A real instance might have kept its class, or not. */
function ensureClassesAreKnown(types: readonly UnmadeType[]): void {
  const [first] = types;
  if (!first) return;
  throw new Misuse(
    `${first.path || 'the source'} comes back as a plain object, but went in as one too, though its type is the class ${first.name}. To see whether an instance keeps its class, give ${printMake(types)}`,
  );
}
