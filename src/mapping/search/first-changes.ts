import { throwSiteOf } from '../../errors/stack';
import { makerOf } from '../../fixtures/makers/index';
import { hasRecursed } from '../../fixtures/recursion';
import { Unfillable } from '../../fixtures/unfillable';
import type { Variant } from '../../schema/unions/variants';
import { differencesOf, newlyGarbledIn } from '../result/differences';
import { allNodes } from '../result/node';
import { otherVariantsOf } from '../source/allowed';
import { type Change, setting } from '../source/change';
import { type Field, allFields, variantsAround } from '../source/field';
import type { Source } from '../source/sources';
import type { Steps } from './drive';
import { findFormats } from './formats';
import type { Scenario } from './log';
import { type Run, naming } from './runner';
import { type Search, confirmed, tryChange } from './search';

/** These do not depend on which branch of its union a field has taken. */
const OF_WHOLE_FIELD = new Set<Change['sort']>(['member', 'null', 'left out', 'untyped']);

/** Runs the full source, and then makes some changes to each field, one at a time, in every branch of every union. */
export class FirstChanges {
  /** The throws and the garbled paths that no format has mended. */
  private readonly unmended = new Set<string>();

  /** @param changesTo The changes that give a field other values of the variant that it has. */
  constructor(
    private readonly search: Search,
    private readonly changesTo: (field: Field, source: Source) => Change[],
  ) {}

  /** @returns The run on the full source. If that has thrown, there were no others. */
  *make(source: Source): Steps<Run> {
    const run = yield* this.runFormatted(source, source.fields);
    if (!run.result) return run;
    const scenario = { ...run, fields: allFields(run.source.root) };
    // Rerun several times: a random boolean can repeat by chance.
    const reruns = Math.min(1 + (scenario.fields.length >> 1), 9);
    for (let rerun = 0; rerun < reruns; rerun++) yield* this.search.runner.learnNoise(scenario);
    yield* this.explore(scenario);
    return run;
  }

  /** Runs a source, with these of its fields in the formats that the mapper needs. */
  private *runFormatted(source: Source, fields: readonly Field[]): Steps<Run> {
    const { runner } = this.search;
    const run = yield* runner.runInFull({ source });
    const formats = yield* findFormats(this.search, run, fields);
    if (formats.length === 0) return run;
    return yield* runner.runInFull({ source: runner.sources.derive(source, [], formats) });
  }

  private *explore(scenario: Scenario): Steps<void> {
    const { runner, log } = this.search;
    const { source, fields } = scenario;
    const isBranch = log.scenarios.length > 0;
    log.addScenario(scenario);
    for (const field of fields) {
      const isTop = isBranch && field === fields[0];
      const variants = isTop ? [] : otherVariantsOf(field);
      // What we filled is empty only where a recursive type was stopped, or no value could be made.
      const isFilled = !field.isUnread && (isBranch || !source.root.isGiven);
      if (
        field.form === 'empty' &&
        variants[0] &&
        (isFilled || hasRecursed(variantsAround(field)))
      ) {
        log.recursionEnds.add(field);
        continue;
      }
      for (const change of this.changesTo(field, source)) {
        // For `id: string | number | null`, the members and `null` were tried before the number was.
        if (isTop && OF_WHOLE_FIELD.has(change.sort)) continue;
        if (change.sort === 'member') yield* this.tryMember(scenario, change);
        else yield* tryChange(this.search, scenario, change);
      }
      for (const each of field.isUnread ? [] : variants)
        yield* this.tryVariant(scenario, field, each);
    }
    // Once more at the end, by when a clock may have ticked.
    const paths = isBranch ? allNodes(scenario.result).map(({ path }) => path) : [];
    yield* runner.learnNoise(scenario, paths);
  }

  /** A mapper may parse a field for one member of an enum only. With the formats that it then needs, that member is a scenario. */
  private *tryMember(scenario: Scenario, change: Change): Steps<unknown> {
    const { runner, log } = this.search;
    const { source, result } = scenario;
    const run = yield* runner.runInFull(scenario, [change]);
    const garbled = differencesOf(result, run.result ?? result).flatMap(newlyGarbledIn);
    const trouble = run.result
      ? garbled.map(({ path }) => path.text).join()
      : `at ${throwSiteOf(run.error)}`;
    const isNew = trouble !== '' && !this.unmended.has(trouble);
    const unparsed = isNew ? source.fields.filter(({ path }) => !source.parsed.has(path)) : [];
    const formats = isNew ? yield* findFormats(this.search, run, unparsed) : [];
    if (formats.length === 0) {
      this.unmended.add(trouble);
      return log.add(change, scenario, run);
    }
    const before = yield* runner.run(scenario, formats);
    const derived = runner.sources.derive(source, [change], formats);
    const after = yield* runner.runInFull({ source: derived });
    const baseline = before.result ? before : scenario;
    log.add(change, baseline, after, yield* confirmed(this.search, baseline, after));
    const isFormatted = ({ path }: Field): boolean =>
      formats.some(({ field }) => field.path === path);
    if (after.result)
      log.addScenario({ ...after, fields: allFields(derived.root).filter(isFormatted) });
  }

  /** Explores a source in which the field has taken another branch. */
  private *tryVariant(scenario: Scenario, field: Field, variant: Variant): Steps<void> {
    const { runner, log } = this.search;
    const ownFieldsIn = ({ root }: Source): Field[] =>
      allFields(root).filter(({ path }) => path.isWithin(field.path));
    try {
      // In `string | ObjectId`, the branch that cannot be made is passed over.
      const value = runner.sources.fillAt(field, variant, {}, makerOf(variant) !== undefined);
      const change = setting(field, 'branch', value);
      const source = runner.sources.derive(scenario.source, [change]);
      const run = yield* naming(change, this.runFormatted(source, ownFieldsIn(source)));
      const fields = ownFieldsIn(run.source);
      // From here on, it is the value with the formats that the mapper needs.
      log.add(setting(field, 'branch', fields[0]?.sample ?? value), scenario, run);
      if (run.result) yield* this.explore({ ...run, fields });
    } catch (error) {
      // The other branches may still show that it is used.
      if (!(error instanceof Unfillable)) throw error;
    }
  }
}
