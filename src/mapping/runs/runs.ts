import { EVERY } from '../../paths/parse';
import { isEmptyType } from '../../schema/type-facts';
import type { Difference } from '../result/differences';
import { ResultHistory } from '../result/history';
import type { ResultNode } from '../result/node';
import { hasFormat } from '../source/alternatives';
import {
  type Change,
  isLeaf,
  isUnconstrained,
  lengthChangesTo,
  valueChangesTo,
} from '../source/changes';
import { type Edits, type Field, NO_EDITS, allFields, sampleOf } from '../source/field';
import { type Effect, type Scenario, effectOf } from './effect';
import { findFormats, placeOf } from './format-search';
import type { Attempt, MapperRunner } from './runner';
import type { Steps } from './steps';

/** Changes one field at a time, and keeps what each change did. The checks read their findings from this. */
export class Runs {
  readonly scenarios: Scenario[] = [];
  readonly history: ResultHistory;
  /** The paths at which a recursive source stops. They are not judged. */
  readonly recursionEnds = new Set<string>();
  /** The members of each long enum that the first pass has left out. */
  readonly untriedMembers = new Map<Field, Change[]>();
  /** The paths of the fields that the mapper parses, and that were given a format for it. */
  readonly formatted = new Set<string>();
  /** Likewise, for those that it parses for one member of an enum only. */
  readonly formattedInContext = new Set<string>();
  /** The throws and the garbled paths that no format has mended. */
  private readonly hopeless = new Set<string>();
  /** The effects of the changes that only `thorough` makes. They are kept apart, so that no other finding depends on them. */
  readonly thoroughEffects: Effect[] = [];
  private readonly effectsByPath = new Map<string, Effect[]>();
  private listedEffects: Effect[] | undefined;
  /** The result for each set of edits, so that none is run twice. */
  private readonly results = new Map<Edits, ResultNode | undefined>();

  /** @param given The values that the user gave, which are taken as they are. */
  constructor(
    readonly runner: MapperRunner,
    readonly given: ReadonlySet<unknown>,
    readonly isThorough: boolean,
  ) {
    this.history = new ResultHistory(runner.results.rules);
  }

  /** Those of one field stand together. */
  get effects(): readonly Effect[] {
    return (this.listedEffects ??= [...this.effectsByPath.values()].flat());
  }

  /** The effects, `thorough`'s too, of the changes that the source's type is known to allow. */
  get soundEffects(): Effect[] {
    return [...this.effects, ...this.thoroughEffects].filter(({ sort }) => sort !== 'guess');
  }

  /** The fields of all scenarios. Several may have one path. */
  get fields(): Field[] {
    return this.scenarios.flatMap(({ fields }) => fields);
  }

  effectsOf({ path }: Field): readonly Effect[] {
    return this.effectsByPath.get(path) ?? [];
  }

  add(effect: Effect): void {
    this.effectsByPath.set(effect.field.path, [...this.effectsOf(effect.field), effect]);
    this.listedEffects = undefined;
  }

  evidenceOf({ differences, noises }: Effect): Difference[] {
    return differences.filter((each) => noises.every((noise) => noise.isEvidence(each)));
  }

  /** Whether some change to the field has shown in a result. */
  reachesResult(field: Field): boolean {
    return this.effectsOf(field).some((effect) => this.evidenceOf(effect).length > 0);
  }

  /** Whether some change to the field has shown, in a result or as a throw. */
  isUsed(field: Field): boolean {
    if (this.reachesResult(field) || this.effectsOf(field).some(({ thrown }) => thrown)) {
      return true;
    }
    // A list of plain values counts as one field, even if only its length is used.
    const isElement = field.key === EVERY && field.children.size === 0;
    return isElement && field.parent !== undefined && this.isUsed(field.parent);
  }

  /** The leaves that were changed to no effect, whether or not `drops` lists them. */
  unusedAmong(fields: readonly Field[]): Field[] {
    return fields.filter(
      (field) =>
        // The keys that are made up for an empty interface do not count.
        (field.children.size === 0 || field.taken.some(isEmptyType)) &&
        this.effectsByPath.has(field.path) &&
        !this.isUsed(field) &&
        (!field.isExtra || field.isInDrops),
    );
  }

  isGiven(field: Field): boolean {
    return this.given.has(sampleOf(field));
  }

  /** Whether it is text in no format, as far as its name, its value and the mapper have shown. */
  isFreeText(field: Field): boolean {
    const isParsed = this.formatted.has(field.path) || this.formattedInContext.has(field.path);
    return !isParsed && isUnconstrained(field, 'string') && !hasFormat(sampleOf(field) as string);
  }

  /** The other value that the first pass tries. Only a leaf has one. */
  firstValueFor(field: Field): Change | undefined {
    if (!isLeaf(field, this.runner.sources.copier)) return undefined;
    const [first] = valueChangesTo(field, { isGiven: this.isGiven(field), isUnused: false });
    return first;
  }

  /** The other values that the first pass has left out. */
  furtherValuesFor(field: Field): Change[] {
    if (!isLeaf(field, this.runner.sources.copier)) return lengthChangesTo(field);
    const history = { isGiven: this.isGiven(field), isUnused: !this.reachesResult(field) };
    return [...valueChangesTo(field, history)].slice(1);
  }

  /** Runs the mapper with one change, and keeps the effect. */
  *try(scenario: Scenario, change: Change): Steps<void> {
    const effect = yield* this.run(scenario, change, NO_EDITS);
    const { result } = effect;
    if (result && change.sort === 'guess') this.history.addInFavour(result, scenario.result);
    else if (result) this.history.add(result, scenario.result);
    if (change.sort !== 'value') this.results.set(effect.edits, result);
    // To keep every result would cost memory by the square of the fields.
    if (!this.isThorough) effect.result = undefined;
    this.add(effect);
  }

  /** Likewise, for a change that only `thorough` makes. */
  *tryThoroughly(scenario: Scenario, change: Change, context = NO_EDITS): Steps<void> {
    this.thoroughEffects.push(yield* this.run(scenario, change, context));
  }

  private *run(scenario: Scenario, change: Change, context: Edits): Steps<Effect> {
    const edits = new Map(context).set(change.field, change.edit);
    const first = { edits, outcome: yield* this.runner.run(scenario.source, edits) };
    const effect = effectOf(scenario, change, first, scenario.result);
    if (change.sort !== 'member') return effect;

    // A mapper may parse a field for one member of an enum only.
    const trouble = effect.thrown
      ? `at ${placeOf(effect.thrown)}`
      : effect.garbled.map(({ path }) => path).join();
    if (trouble === '' || this.hopeless.has(trouble)) return effect;
    const mended = yield* this.withFormats(scenario, change, first);
    if (!mended) this.hopeless.add(trouble);
    return mended ?? effect;
  }

  /** The effect of a change once other fields have the formats that it needs, if there are any. */
  private *withFormats(
    scenario: Scenario,
    change: Change,
    first: Attempt,
  ): Steps<Effect | undefined> {
    const madeUp = allFields(scenario.source.root).filter(
      (field) => !this.isGiven(field) && !this.formatted.has(field.path),
    );
    const best = yield* findFormats(this.runner, scenario.source, madeUp, first);
    const formats = new Map([...best.edits].filter(([field]) => !first.edits.has(field)));
    if (formats.size === 0) return undefined;
    for (const { path } of formats.keys()) this.formattedInContext.add(path);
    const { result = scenario.result } = yield* this.runner.run(scenario.source, formats);
    return effectOf(scenario, change, best, result);
  }

  /** Tries changes in turn, and stops as soon as `isDone`. */
  *tryUntil(scenario: Scenario, changes: readonly Change[], isDone: () => boolean): Steps<void> {
    for (const change of changes) {
      if (isDone()) return;
      yield* this.try(scenario, change);
    }
  }

  /** The result with several edits at once. No one field is blamed for it. */
  *resultIn(scenario: Scenario, context: Edits): Steps<ResultNode | undefined> {
    if (!this.results.has(context)) {
      const { result } = yield* this.runner.run(scenario.source, context);
      if (result) this.history.addInFavour(result, scenario.result);
      this.results.set(context, result);
    }
    return this.results.get(context);
  }
}
