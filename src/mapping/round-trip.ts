import type { Mapper, MapperCall } from '../arguments/mapper-call';
import { skipOf } from '../arguments/options';
import { Misuse, NothingToCheck } from '../errors/misuse';
import { valuesIn } from '../fixtures/overrides';
import { type UnmadeType, printMake, unmadeTypeOf } from '../fixtures/unmade';
import { firstAtEachPath } from '../paths/first-at-each';
import { EVERY } from '../paths/parse';
import { andThen, settle } from '../runtime/eventually';
import { classFactsOf } from '../schema/type-facts';
import { backingFieldsOf } from '../values/getters';
import type { Mismatched } from './evidence';
import type { Crash, Steps } from './search/run';
import type { Comparer } from './search/runner';
import { investigate } from './search/steps';
import { setUp } from './set-up';
import { mismatchesOf } from './source/compare';
import type { Field } from './source/field';
import { Selection } from './source/selection';
import { sharedObjects } from './source/sharing';

/** One path that does not come back, or one field at which a function throws. */
export type TripFailure = Mismatched | (Pick<Mismatched, 'path' | 'effect'> & Thrown);
type Thrown = Readonly<{ error: unknown; isOnWayBack: boolean }>;

/** Sends each source there and back, and compares what arrives. With no `back`, the mapper's result must equal it. */
export function* checkRoundTrip(
  { mapper: there, options, types }: MapperCall,
  back: Mapper | undefined,
): Steps<TripFailure[] | Crash> {
  if (types?.later?.some(({ parameter }) => !parameter.isOptional)) {
    const advice = 'Wrap it in an arrow that gives the others';
    throw new Misuse(`the mapper takes more than one argument. ${advice}`);
  }
  const errorsOnWayBack = new Set<unknown>();
  const rethrow = (error: unknown): never => {
    errorsOnWayBack.add(error);
    throw error;
  };
  const same = (value: unknown): unknown => value;
  const goBack = (result: unknown): unknown => settle(() => back?.(result), same, rethrow);
  const trip: Mapper = back ? (source) => andThen(there(source), goBack) : there;

  // `except` is about the source here, and the result in between has no type to meet.
  const untyped = types && { ...types, result: undefined };
  const start = setUp(
    { mapper: trip, options: { ...options, except: [] }, types: untyped },
    { needsResultType: false },
  );
  const ignored = Selection.of([...skipOf(options).paths, ...(options.except ?? [])], start.isKey);
  const { reader } = start.results;
  const mustCopyAll = options.exact && !back;
  const plainCopies: UnmadeType[] = [];
  const compare: Comparer = ({ given, returned, source: { root } }, untouched) => {
    const onPlain = (actual: object, { taken, path }: Field): void => {
      const part = taken.flat().find(({ keywords }) => classFactsOf(keywords)?.isEnough);
      if (!part || valuesIn(given).has(actual)) return;
      plainCopies.push(unmadeTypeOf(part.keywords, path.text));
    };
    const how = { root, reader, ignored, isRoundTrip: true, onPlain };
    const { copier } = start.sources;
    const shared = mustCopyAll ? sharedObjects(given, returned, { root, ignored, copier }) : [];
    return [...mismatchesOf(untouched, returned, how), ...shared];
  };

  const evidence = yield* investigate(
    start,
    options.exact ? 'exact round trip' : 'round trip',
    compare,
  );
  if ('error' in evidence) {
    const { error, root } = evidence;
    const failure = { path: root.path, error, isOnWayBack: true };
    return errorsOnWayBack.has(error) ? [failure] : evidence;
  }
  const [plain] = start.sources.parameters[0].document ? plainCopies : [];
  // A real instance might have kept its class, or not.
  if (plain) {
    throw new Misuse(
      `${plain.path || 'the source'} comes back as a plain object, but went in as one too, though its type is the class ${plain.name}. To see whether an instance keeps its class, give ${printMake(plainCopies)}`,
    );
  }
  if (!evidence.fields.some((field) => !field.parent && isCompared(field, ignored))) {
    const problem = 'has a source with no field outside except and skip';
    throw new NothingToCheck(`${problem}, so nothing would be compared`);
  }

  const throws = evidence.effects.flatMap((effect) => {
    const { error, isCrash } = effect.thrown ?? {};
    const isOnWayBack = !!effect.thrown && errorsOnWayBack.has(error);
    return isOnWayBack || isCrash ? { path: effect.field.path, effect, error, isOnWayBack } : [];
  });
  return firstAtEachPath<TripFailure>([...evidence.mismatches, ...throws]);
}

/** Whether the options leave anything of a field to compare. Of a list, there is still the length. */
function isCompared({ children, sample, form, isUnread }: Field, ignored: Selection): boolean {
  if (ignored.isSelected) return false;
  const isList = children.has(EVERY) && Array.isArray(sample);
  if (form !== 'container' || isUnread || isList) return true;
  const backing = backingFieldsOf(sample as object);
  return [...children].some(([key, child]) => isCompared(child, ignored.below(key, backing)));
}
