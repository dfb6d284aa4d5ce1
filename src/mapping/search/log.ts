import {
  type Effect,
  type ElementRuns,
  type Evidence,
  type Faults,
  evidenceFrom,
} from '../evidence';
import type { ResultSettings } from '../result/capture';
import { type Difference, differencesOf, newlyGarbledIn } from '../result/differences';
import { ResultHistory } from '../result/history';
import { type ResultNode, contradictsType, forEachNewNode } from '../result/node';
import { type Noise, showsOwnText } from '../result/noise';
import { type Change, isGuess } from '../source/changes';
import type { Edits, Field } from '../source/field';
import type { Baseline, Outcome } from './runner';

/** The full source, or one that differs from it by a branch of a union, and its result. */
export interface Scenario extends Baseline {
  /** The fields that get single changes in it: all, or those of the branch. */
  readonly fields: readonly Field[];
}

/** A member of an enum under which the mapper parses other fields, and the formats that those then need. */
interface MemberFormats {
  readonly field: Field;
  readonly value: unknown;
  readonly edits: Edits;
}

/** What the runs of one search have shown. It is only ever added to. */
export class Log {
  readonly scenarios: Scenario[] = [];
  readonly history: ResultHistory;
  readonly recursionEnds = new Set<Field>();
  readonly elementRuns: ElementRuns[] = [];
  readonly memberFormats: MemberFormats[] = [];
  private full: Faults | undefined;
  /** Noise is still in these, since more of it may come to light later. */
  private readonly entries: (readonly [Effect, readonly Noise[]])[] = [];

  constructor(
    private readonly check: ResultSettings,
    private readonly isThorough: boolean,
  ) {
    this.history = new ResultHistory(check.rules);
  }

  addScenario(scenario: Scenario, outcome: Outcome): void {
    this.scenarios.push(scenario);
    this.history.add(scenario.result);
    this.full ??= this.faultsIn(outcome, undefined);
  }

  /** @param noises That of the runs which were compared. */
  add(effect: Effect, ...noises: Noise[]): void {
    this.entries.push([effect, noises]);
  }

  /** @param before The result without the change. */
  effectOf(change: Change, outcome: Outcome, before: ResultNode, isCrash = false): Effect {
    const differences = outcome.result ? differencesOf(before, outcome.result) : [];
    const { wrongTypes, mismatches } = this.faultsIn(outcome, before);
    const { field, sort, edit, isUneven } = change;
    return {
      field,
      sort,
      edit,
      isUneven,
      value: edit(field.sample, 0),
      isBlamed: !isGuess(change),
      differences,
      garbled: differences.flatMap(newlyGarbledIn),
      wrongTypes,
      mismatches,
      thrown: outcome.result ? undefined : { error: outcome.error, isCrash },
    };
  }

  /** All that is known so far, with the noise taken out. */
  evidence(): Evidence {
    const { history, check, isThorough, recursionEnds, elementRuns } = this;
    return evidenceFrom({
      rules: check.rules,
      reader: check.reader,
      isThorough,
      fields: this.scenarios.flatMap(({ fields }) => fields),
      effects: this.entries.map(([effect, noises]) => withoutNoise(effect, noises)),
      full: this.full ?? { wrongTypes: [], mismatches: [] },
      seen: history.seen,
      unset: history.unset,
      undeclared: history.undeclared,
      recursionEnds,
      elementRuns,
    });
  }

  private faultsIn(outcome: Outcome, before: ResultNode | undefined): Faults {
    const wrongTypes: ResultNode[] = [];
    if (outcome.result && this.isThorough) {
      const isWrong = (node: ResultNode | undefined): boolean =>
        !!node && contradictsType(node) && !(this.check.isLoose && node.value === null);
      forEachNewNode(outcome.result, before, (node, earlier) => {
        if (isWrong(node) && !isWrong(earlier)) wrongTypes.push(node);
      });
    }
    return { wrongTypes, mismatches: outcome.result ? outcome.mismatches : [] };
  }
}

export function withoutNoise(effect: Effect, noises: readonly Noise[]): Effect {
  const isEvidence = (difference: Difference): boolean =>
    noises.every((noise) => noise.isEvidence(difference)) ||
    showsOwnText(difference, effect.field.sample, effect.value);
  const differences = effect.differences.filter(isEvidence);
  return differences.length === effect.differences.length ? effect : { ...effect, differences };
}
