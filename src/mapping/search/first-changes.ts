import { throwSiteOf } from '../../errors/stack';
import { makerOf } from '../../fixtures/makers/index';
import { hasRecursed } from '../../fixtures/recursion';
import { Unfillable } from '../../fixtures/unfillable';
import type { Variant } from '../../schema/unions/variants';
import { differencesOf, newlyGarbledIn } from '../result/differences';
import { allNodes } from '../result/node';
import * as allowed from '../source/allowed';
import { type Change, editing, ifAny } from '../source/change';
import { exactChangesTo } from '../source/exact';
import { type Field, allFields, variantsAround } from '../source/field';
import { untypedGuessesAt } from '../source/guesses';
import type { Source } from '../source/sources';
import { valueChangesTo } from '../source/value-changes';
import { findFormats } from './formats';
import type { Run, Scenario, Steps } from './run';
import { withCause } from './runner';
import type { Mode, Search } from './search';

/** Of a longer enum, a plain check tries only two members at first. */
const MEMBERS_AT_FIRST = 10;
/** One shows a fresh id. The second is for a random flag, which `repeats.ts` finds if these do not. */
const RERUNS = 2;

/** The changes that give a field other values of the variant that it has. */
function firstChangesTo(mode: Mode, field: Field, { parsed }: Source): Change[] {
  const members = allowed.memberChangesTo(field);
  const edges = allowed.edgeChangesTo(field);
  if (field.isUnread) return edges;
  const isTrip = mode.endsWith('round trip');
  const [first] = field.form === 'single' && !isTrip ? valueChangesTo(field) : [];
  const values = first ? [first] : [];
  const untyped = untypedGuessesAt(field);
  if (mode === 'plain') {
    const some = members.length > MEMBERS_AT_FIRST ? members.slice(0, 2) : members;
    return [...values, ...some, ...edges, ...untyped];
  }

  const isText = allowed.isFreeText(field) && !parsed.has(field.path);
  const blank = isText ? ifAny(editing(field, 'blank', () => '')) : [];
  const uneven = [members[0], edges.find(({ sort }) => sort === 'empty')];
  const changes = [...members, ...edges, ...blank, ...uneven.flatMap(allowed.unevenChangesLike)];
  if (isTrip) {
    const quoted = editing(field, 'value', (text) => `${text as string} "\\é`);
    const exact = mode === 'exact round trip' ? exactChangesTo(field, isText) : [];
    return [...changes, ...(isText ? ifAny(quoted) : []), ...exact];
  }
  // A list that we have filled is in order already, so `sort()` would leave it alone.
  const reversed = allowed.listChangesTo(field, 'value', (list) => list.toReversed());
  return [...values, ...changes, ...untyped, ...reversed];
}

/** These do not depend on which branch of its union a field has taken. */
const OF_WHOLE_FIELD = new Set<Change['sort']>(['member', 'null', 'left out', 'untyped']);

/** Runs the full source, and then makes some changes to each field, one at a time, in every branch of every union. */
export class FirstChanges {
  /** The throws and the garbled paths that no format has mended. */
  private readonly unmended = new Set<string>();

  constructor(private readonly search: Search) {}

  /** @returns The run on the full source. If that has thrown, there were no others. */
  *make(source: Source): Steps<Run> {
    const run = yield* this.runFormatted(source, source.fields);
    if (!run.result) return run;
    const scenario = { ...run, fields: allFields(run.source.root) };
    for (let rerun = 0; rerun < RERUNS; rerun++) yield* this.search.learnNoise(scenario);
    yield* this.explore(scenario);
    return run;
  }

  /** Runs a source, with these of its fields in the formats that the mapper needs. */
  private *runFormatted(source: Source, fields: readonly Field[]): Steps<Run> {
    const { runner } = this.search;
    const run = yield* runner.runAndInspect({ source });
    const formats = yield* findFormats(this.search, run, fields);
    if (formats.length === 0) return run;
    return yield* runner.runAndInspect({ source: runner.sources.derive(source, [], formats) });
  }

  private *explore(scenario: Scenario): Steps {
    const { search } = this;
    const { source, fields } = scenario;
    const isBranch = search.log.scenarios.length > 0;
    search.log.addScenario(scenario);
    for (const field of fields) {
      const isTop = isBranch && field === fields[0];
      const variants = isTop ? [] : allowed.otherVariantsOf(field);
      // What we filled is empty only where a recursive type was stopped, or no value could be made.
      const isFilled = !field.isUnread && (isBranch || !source.root.isGiven);
      const isCutOff = field.form === 'empty' && variants.length > 0;
      if (isCutOff && (isFilled || hasRecursed(variantsAround(field)))) {
        search.log.found.recursionEnds.add(field);
        continue;
      }
      for (const change of firstChangesTo(search.mode, field, source)) {
        // For `id: string | number | null`, the members and `null` were tried before the number was.
        if (isTop && OF_WHOLE_FIELD.has(change.sort)) continue;
        if (change.sort === 'member') yield* this.tryMember(scenario, change);
        else yield* search.tryChange(scenario, change);
      }
      for (const it of field.isUnread ? [] : variants) yield* this.tryVariant(scenario, field, it);
    }
    // Once more at the end, by when a clock may have ticked.
    yield* search.learnNoise(scenario, isBranch ? allNodes(scenario.result) : []);
  }

  /** A mapper may parse a field for one member of an enum only. With the formats that it then needs, that member is a scenario. */
  private *tryMember(scenario: Scenario, change: Change): Steps {
    const { runner, log } = this.search;
    const { source, result } = scenario;
    const run = yield* runner.runAndInspect(scenario, [change]);
    const garbled = newlyGarbledIn(differencesOf(result, run.result)).map(({ path }) => path.text);
    const trouble = run.result ? garbled.join() : `at ${throwSiteOf(run.error)}`;
    const isNew = trouble !== '' && !this.unmended.has(trouble);
    const formats = isNew ? yield* findFormats(this.search, run, source.fields) : [];
    if (formats.length === 0) {
      this.unmended.add(trouble);
      log.addChange(change, scenario, run);
      return;
    }
    const without = yield* runner.run(scenario, formats);
    const before = without.result ? without : scenario;
    const derived = runner.sources.derive(source, [change], formats);
    const after = yield* runner.runAndInspect({ source: derived });
    log.addChange(change, before, after, yield* this.search.confirm(before, after));
    const paths = new Set(formats.map(({ field }) => field.path));
    const fields = allFields(after.source.root).filter(({ path }) => paths.has(path));
    if (after.result) log.addScenario({ ...after, fields });
  }

  /** Explores a source in which the field has taken another branch. */
  private *tryVariant(scenario: Scenario, field: Field, variant: Variant): Steps {
    const { runner, log } = this.search;
    const ownFieldsIn = ({ root }: Source): Field[] =>
      allFields(root).filter(({ path }) => path.isWithin(field.path));
    let value: unknown;
    const change: Change = { field, sort: 'branch', edit: () => value };
    try {
      // In `string | ObjectId`, the branch that cannot be made is passed over.
      value = runner.sources.fillAt(field, variant, {}, makerOf(variant) !== undefined);
      const source = runner.sources.derive(scenario.source, [change]);
      const run = yield* this.runFormatted(source, ownFieldsIn(source));
      const fields = ownFieldsIn(run.source);
      // From here on, it is the value with the formats that the mapper needs.
      value = fields[0]?.sample ?? value;
      log.addChange(change, scenario, run);
      if (run.result) yield* this.explore({ ...run, fields });
    } catch (error) {
      // The other branches may still show that it is used.
      if (!(error instanceof Unfillable)) throw withCause(error, change);
    }
  }
}
