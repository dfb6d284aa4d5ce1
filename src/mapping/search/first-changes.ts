import { throwSiteOf } from '../../errors/stack';
import { makerOf } from '../../fixtures/makers/index';
import { hasRecursed } from '../../fixtures/recursion';
import { Unfillable } from '../../fixtures/unfillable';
import type { Variant } from '../../schema/unions/variants';
import { differencesOf, newlyGarbledIn } from '../result/differences';
import { allNodes } from '../result/node';
import { Noise } from '../result/noise';
import { type Change, otherVariantsOf } from '../source/changes';
import {
  type Field,
  NO_EDITS,
  type Source,
  allFields,
  fieldsOf,
  variantsAround,
} from '../source/field';
import { Hang, type Steps } from './drive';
import { findFormats } from './formats';
import type { Scenario } from './log';
import type { Outcome } from './runner';
import { type Search, hangFor, logChange, runChange, tryChange } from './search';

/** The mapper threw on the full source, so nothing can be learnt. */
export interface Crash {
  readonly error: unknown;
  readonly root: Field;
}

/** These do not depend on which branch of its union a field has taken. */
const OF_WHOLE_FIELD = new Set<Change['sort']>(['member', 'null', 'left out', 'untyped']);

/** Runs the full source, and then makes some changes to each field, one at a time, in every branch of every union. */
export class FirstChanges {
  private readonly noise = new Noise();
  /** The throws and the garbled paths that no format has mended. */
  private readonly unmended = new Set<string>();

  /** @param changesTo The changes that give a field other values of the variant that it has. */
  constructor(
    private readonly search: Search,
    private readonly changesTo: (field: Field, source: Source) => Change[],
  ) {}

  *make(source: Source): Steps<Crash | undefined> {
    const { outcome } = yield* this.explore(source, undefined);
    return outcome.result ? undefined : { error: outcome.error, root: source.root };
  }

  /** @param branch The field at which the source differs from the one that it was derived from. */
  private *explore(
    draft: Source,
    branch: Field | undefined,
  ): Steps<{ outcome: Outcome; scenario?: Scenario }> {
    const { runner, log } = this.search;
    const ownFieldsIn = ({ root }: Source): Field[] =>
      allFields(root).filter(({ path }) => !branch || path.isWithin(branch.path));
    const { edits, outcome } = yield* findFormats(
      this.search,
      draft,
      branch ? ownFieldsIn(draft) : fieldsOf(draft),
      { edits: NO_EDITS, outcome: yield* runner.run(draft, NO_EDITS, { mayHang: true }) },
    );
    if (!outcome.result) return { outcome };

    const parsed = new Set([...draft.parsed, ...edits.keys()]);
    const source = edits.size > 0 ? runner.sources.derive(draft, edits, parsed) : draft;
    const [fields, noise] = [ownFieldsIn(source), this.noise.forAnotherSource()];
    const scenario = { source, edits: NO_EDITS, result: outcome.result, noise, fields };
    log.addScenario(scenario, outcome);

    // Rerun several times: a random boolean can repeat by chance.
    const reruns = branch ? 0 : Math.min(1 + (fields.length >> 1), 9);
    for (let run = 0; run < reruns; run++) yield* runner.learnNoise(scenario);
    for (const field of fields) yield* this.change(scenario, field, branch);
    // Once more at the end, by when a clock may have ticked.
    yield* runner.learnNoise(
      scenario,
      branch ? allNodes(scenario.result).map(({ path }) => path) : [],
    );
    return { outcome, scenario };
  }

  private *change(scenario: Scenario, field: Field, branch: Field | undefined): Steps<void> {
    const isTop = field.path === branch?.path;
    const variants = isTop ? [] : otherVariantsOf(field);
    if (field.form === 'empty' && variants.length > 0) {
      // What we filled is empty only where a recursive type was stopped, or no value could be made.
      const isFilled = !field.isUnread && (branch !== undefined || !scenario.source.root.isGiven);
      if (isFilled || hasRecursed(variantsAround(field))) {
        this.search.log.recursionEnds.add(field);
        return;
      }
    }
    for (const change of this.changesTo(field, scenario.source)) {
      // For `id: string | number | null`, the members and `null` were tried before the number was.
      if (isTop && OF_WHOLE_FIELD.has(change.sort)) continue;
      yield* change.sort === 'member'
        ? this.tryMember(scenario, change)
        : tryChange(this.search, scenario, change);
    }
    for (const variant of field.isUnread ? [] : variants) {
      yield* this.tryVariant(scenario, field, variant);
    }
  }

  /** A mapper may parse a field for one member of an enum only, so formats are sought again where one goes wrong. */
  private *tryMember(scenario: Scenario, change: Change): Steps<unknown> {
    const { search } = this;
    const { source } = scenario;
    const first = yield* runChange(search, scenario, change);
    const { outcome } = first;
    const garbled =
      outcome.result && differencesOf(scenario.result, outcome.result).flatMap(newlyGarbledIn);
    const trouble = outcome.result
      ? garbled?.map(({ path }) => path.text).join()
      : `at ${throwSiteOf(outcome.error)}`;
    if (!trouble || this.unmended.has(trouble)) {
      return yield* logChange(search, scenario, change, first);
    }

    const unparsed = fieldsOf(source).filter(({ path }) => !source.parsed.has(path));
    const best = yield* findFormats(search, source, unparsed, first);
    const edits = new Map([...best.edits].filter(([path]) => !first.edits.has(path)));
    if (edits.size === 0) {
      this.unmended.add(trouble);
      return yield* logChange(search, scenario, change, first);
    }
    const { result } = yield* search.runner.run(source, edits);
    const { field, value } = yield* logChange(search, scenario, change, best, result);
    return search.log.memberFormats.push({ field, value, edits });
  }

  /** Explores a source in which the field has taken another branch. */
  private *tryVariant(scenario: Scenario, field: Field, variant: Variant): Steps<void> {
    const { runner, log, mode } = this.search;
    let value: unknown;
    const change: Change = { field, sort: 'branch', edit: () => value };
    try {
      // In `string | ObjectId`, the branch that cannot be made is passed over.
      value = runner.sources.fillAt(field, variant, {}, makerOf(variant) !== undefined);
      const edits = new Map([[field.path, change.edit]]);
      const { outcome, scenario: branch } = yield* this.explore(
        runner.sources.derive(scenario.source, edits),
        field,
      );
      // From here on, it is the value with the formats that the mapper needs.
      value = branch?.fields[0]?.sample ?? value;
      const isCrash =
        !outcome.result &&
        mode !== 'plain' &&
        (yield* runner.didCrash(scenario.source, edits, outcome.error));
      log.add(
        log.effectOf(change, outcome, scenario.result, isCrash),
        scenario.noise,
        (branch ?? scenario).noise,
      );
    } catch (error) {
      // The other branches may still show that it is used.
      if (!(error instanceof Unfillable)) {
        throw error instanceof Hang ? hangFor(change, error) : error;
      }
    }
  }
}
