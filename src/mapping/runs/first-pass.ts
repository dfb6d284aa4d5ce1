import { fill } from '../../fixtures/fill';
import { makerOf } from '../../fixtures/makers/index';
import { hasRecursed } from '../../fixtures/recursion';
import { Unfillable } from '../../fixtures/unfillable';
import type { Variant } from '../../schema/unions/variants';
import { differencesOf } from '../result/differences';
import { allNodes } from '../result/node';
import { Noise } from '../result/noise';
import { type Change, isEmpty, otherVariantsOf } from '../source/changes';
import { type Field, NO_EDITS, type Source, allFields, variantsAround } from '../source/field';
import { refuseCut } from '../source/layout';
import type { Crash, Scenario } from './effect';
import { findFormats } from './format-search';
import type { Runs } from './runs';
import type { Steps } from './steps';

const OF_WHOLE_FIELD = new Set<Change['sort']>(['member', 'null', 'left out', 'guess']);

/** Makes some changes to each field, one at a time, in every branch of every union. */
export class FirstPass {
  private readonly noise = new Noise();
  private branches = 0;

  /** @param changesTo The changes that give a field other values of the variant that it has. */
  constructor(
    private readonly runs: Runs,
    private readonly changesTo: (field: Field) => Change[],
  ) {}

  /** @param path Where the source differs from the one that it was derived from. */
  *explore(draft: Source, path = ''): Steps<Scenario | Crash> {
    const { runs } = this;
    const { runner } = runs;
    const { copier } = runner.sources;
    const madeUp = fieldsAt(path, draft).filter((field) => !runs.isGiven(field));
    const { edits, outcome } = yield* findFormats(runner, draft, madeUp, {
      edits: NO_EDITS,
      outcome: yield* runner.run(draft, NO_EDITS),
    });
    if (!outcome.result) return { error: outcome.error, root: draft.root };

    for (const field of edits.keys()) runs.formatted.add(field.path);
    const source = edits.size > 0 ? runner.derive(draft, edits) : draft;
    const noise = this.noise.forAnotherSource();
    const scenario = {
      source,
      edits: NO_EDITS,
      result: outcome.result,
      noise,
      mismatches: outcome.mismatches,
      fields: fieldsAt(path, source),
    };
    const isBranch = runs.scenarios.push(scenario) > 1;
    runs.history.add(outcome.result);

    // Rerun several times: a random boolean can repeat by chance.
    const reruns = isBranch ? 0 : Math.min(1 + (scenario.fields.length >> 1), 9);
    for (let run = 0; run < reruns; run++) yield* runner.learnNoise(scenario);

    for (const field of scenario.fields) {
      const isTop = isBranch && field.path === path;
      const variants = isTop ? [] : otherVariantsOf(field, copier);
      // What we filled is empty only where a recursive type was stopped, or no value could be made.
      const isFilled =
        isBranch || !runs.given.has(draft.value) || hasRecursed(variantsAround(field));
      if (variants.length > 0 && isFilled && isEmpty(field, copier)) {
        runs.recursionEnds.add(field.path);
        continue;
      }
      // For `id: string | number | null`, the members and `null` were tried before the number was.
      const changes = this.changesTo(field).filter(
        ({ sort }) => !isTop || !OF_WHOLE_FIELD.has(sort),
      );
      for (const change of changes) yield* runs.try(scenario, change);
      for (const variant of variants) yield* this.tryVariant(scenario, field, variant);
    }
    // Once more at the end, by when a clock may have ticked.
    yield* runner.learnNoise(
      scenario,
      isBranch ? allNodes(scenario.result).map((node) => node.path) : [],
    );
    return scenario;
  }

  /** Explores a source in which the field has taken another branch. */
  private *tryVariant(scenario: Scenario, field: Field, variant: Variant): Steps<void> {
    const { path, skip } = field;
    const { standIns } = this.runs.runner.sources;
    const offset = 1000 * ++this.branches;
    let value: unknown;
    try {
      // In `string | ObjectId`, the branch that cannot be made is passed over.
      const standIn = makerOf(variant) && standIns.make;
      value = fill(variant, {
        path,
        dispensable: skip,
        around: variantsAround(field),
        offset,
        standIn,
        onCut: refuseCut,
        onContainer: standIns.watchHiddenFields,
      });
    } catch (error) {
      if (error instanceof Unfillable) return; // The other branches may still show that it is used.
      throw error;
    }
    const edits = new Map([[field, () => value]]);
    const found = yield* this.explore(this.runs.runner.derive(scenario.source, edits), path);
    this.runs.add({
      scenario,
      field,
      sort: 'branch',
      value,
      edits,
      differences: 'result' in found ? differencesOf(scenario.result, found.result) : [],
      noises: 'result' in found ? [scenario.noise, found.noise] : [],
      garbled: [],
      mismatches: 'result' in found ? found.mismatches : [],
      thrown: 'error' in found ? found : undefined,
    });
  }
}

function fieldsAt(path: string, { root }: Source): Field[] {
  const top = allFields(root).find((field) => field.path === path);
  return top ? allFields(top) : [];
}
