import type { Effect, ElementRuns, Evidence, Mismatched, WrongType } from '../evidence';
import { evidenceFrom } from '../evidence';
import type { ResultSettings } from '../result/capture';
import { type Difference, differencesOf, newlyGarbledIn } from '../result/differences';
import { ResultHistory } from '../result/history';
import { type ResultNode, contradictsType, forEachNewNode } from '../result/node';
import { type Noise, showsOwnText } from '../result/noise';
import { type Change, isGuess, valueOf } from '../source/change';
import type { Field } from '../source/field';
import type { Run, Success } from './runner';

/** The run on the full source, or on one that differs from it by a branch of a union, and the fields that are its own. */
export type Scenario = Success & { readonly fields: readonly Field[] };

/** What the runs of one search have shown. It is only ever added to. */
export class Log {
  readonly scenarios: Scenario[] = [];
  readonly history: ResultHistory;
  readonly recursionEnds = new Set<Field>();
  readonly elementRuns: ElementRuns[] = [];
  private readonly wrongTypes: WrongType[] = [];
  private readonly mismatches: Mismatched[] = [];
  /** Noise is still in these, since more of it may come to light later. The results are those in which to look for it. */
  private readonly entries: (readonly [Effect, ...ResultNode[]])[] = [];

  constructor(
    private readonly settings: ResultSettings,
    private readonly noise: Noise,
    private readonly isThorough: boolean,
  ) {
    this.history = new ResultHistory(settings.rules);
  }

  addScenario(scenario: Scenario): void {
    this.history.add(scenario.result);
    if (this.scenarios.push(scenario) === 1) this.addFaults(scenario);
  }

  /**
   * Adds what a change has done, and what went wrong with it.
   * @param differences Those that are to count, if not all are.
   */
  add(change: Change, before: Success, after: Run, differences?: Difference[]): void {
    const all = after.result ? differencesOf(before.result, after.result) : [];
    const effect: Effect = {
      ...effectOf(change, differences ?? all),
      isBlamed: !isGuess(change),
      garbled: all.flatMap(newlyGarbledIn),
      thrown: after.result ? undefined : { error: after.error, isCrash: after.isCrash === true },
    };
    const others = change.sort === 'branch' && after.result ? [after.result] : [];
    this.entries.push([effect, before.result, ...others]);
    if (!after.result) return;
    this.history.add(after.result, before.result, effect.isBlamed ? undefined : () => false);
    if (effect.isBlamed) this.addFaults(after, before.result, effect);
  }

  /** Adds what a change has done on top of a mix, which tells only where data flows. */
  addFlow(change: Change, mix: Success, differences: Difference[]): void {
    this.entries.push([effectOf(change, differences), mix.result]);
  }

  /** Whether noise in this result cannot explain a difference that one of these changes has made. */
  isEvidence(difference: Difference, result: ResultNode, changes: readonly Change[]): boolean {
    const shows = (each: Change): boolean =>
      showsOwnText(difference, each.field.sample, valueOf(each));
    return this.noise.isEvidence(difference, result) || changes.some(shows);
  }

  /** All that is known so far, with the noise taken out. */
  evidence(): Evidence {
    const { isThorough, recursionEnds, elementRuns, wrongTypes, mismatches } = this;
    const [{ seen, unset, undeclared }, { rules, reader }] = [this.history, this.settings];
    const fields = this.scenarios.flatMap((scenario) => scenario.fields);
    const effects = this.entries.map(([effect, ...results]) => {
      const differences = effect.differences.filter((each) =>
        results.every((result) => this.isEvidence(each, result, [effect])),
      );
      return differences.length < effect.differences.length ? { ...effect, differences } : effect;
    });
    const ofResults = { seen, unset, undeclared, wrongTypes, mismatches, elementRuns };
    return evidenceFrom({
      rules,
      reader,
      isThorough,
      fields,
      recursionEnds,
      effects,
      ...ofResults,
    });
  }

  private addFaults(
    { result, mismatches = [] }: Success,
    before?: ResultNode,
    effect?: Effect,
  ): void {
    for (const mismatch of mismatches)
      this.mismatches.push({ path: mismatch.path, mismatch, effect });
    if (!this.isThorough) return;
    const isWrong = (node: ResultNode | undefined): boolean =>
      !!node && contradictsType(node) && !(this.settings.isLoose && node.value === null);
    forEachNewNode(result, before, (node, earlier) => {
      if (!isWrong(node) || isWrong(earlier)) return;
      this.wrongTypes.push({ path: node.path, node, effect, field: effect?.field });
    });
  }
}

function effectOf(change: Change, differences: readonly Difference[]): Effect {
  const { field, sort, edit, isUneven } = change;
  return {
    field,
    sort,
    edit,
    isUneven,
    value: valueOf(change),
    differences,
    isBlamed: false,
    garbled: [],
  };
}
