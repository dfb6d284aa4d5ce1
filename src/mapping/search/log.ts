import type { Path } from '../../paths/path';
import type { Effect, ElementRuns, Evidence, Mismatched, WrongType } from '../evidence';
import { evidenceFrom } from '../evidence';
import type { ResultSettings } from '../result/capture';
import { type Difference, differencesOf, newlyGarbledIn } from '../result/differences';
import { type ResultNode, contradictsType, forEachNewNode, isExcused } from '../result/node';
import { Noise } from '../result/noise';
import { type Change, isGuess, valueOf } from '../source/change';
import type { Field } from '../source/field';
import type { Run, Scenario, Success } from './run';

/** What the runs of one search have shown. It is only ever added to. */
export class Log {
  readonly scenarios: Scenario[] = [];
  readonly noise = new Noise();
  readonly found = {
    seen: new Map<Path, ResultNode>(),
    unset: new Map<Path, ResultNode>(),
    undeclared: new Map<Path, ResultNode>(),
    recursionEnds: new Set<Field>(),
    wrongTypes: [] as WrongType[],
    mismatches: [] as Mismatched[],
    elementRuns: [] as ElementRuns[],
  };
  private readonly everSet = new Set<Path>();
  /** Noise is still in these, since more of it may come to light later. The results are those in which to look for it. */
  private readonly entries: { effect: Effect; results: ResultNode[] }[] = [];

  constructor(
    private readonly settings: ResultSettings,
    private readonly isThorough: boolean,
  ) {}

  addScenario(scenario: Scenario): void {
    this.addResult(scenario.result);
    if (this.scenarios.push(scenario) === 1) this.addFaults(scenario);
  }

  /** @param only The differences that are to count, if not all are. A change that is not made `alone` is on top of a mix, and tells only where data flows. */
  addChange(change: Change, before: Success, after: Run, only?: Difference[], alone = true): void {
    const { result } = after;
    const all = differencesOf(before.result, result);
    const { field, sort, edit, isUneven } = change;
    const value = valueOf(change);
    const differences = only ?? all;
    const garbled = newlyGarbledIn(all);
    const isBlamed = alone && !isGuess(change);
    const thrown = result ? undefined : { error: after.error, isCrash: after.isCrash === true };
    const effect = { field, sort, edit, isUneven, value, isBlamed, differences, garbled, thrown };
    const isBranch = alone && sort === 'branch' && result;
    this.entries.push({ effect, results: isBranch ? [before.result, result] : [before.result] });
    if (result && alone) this.addResult(result, before.result, isBlamed ? undefined : () => false);
    if (result && isBlamed) this.addFaults(after, before.result, effect);
  }

  /**
   * @param known A result that was added before. The nodes that the two share are passed over.
   * @param isOwnKey Is given for a source that was guessed at, in whose result a default counts for
   * nothing. It tells whether an undeclared key is the mapper's own doing, and not part of the guess.
   */
  addResult(result: ResultNode, known?: ResultNode, isOwnKey?: (key: string) => boolean): void {
    const { seen, unset, undeclared } = this.found;
    const { everSet, settings } = this;
    forEachNewNode(result, known, (node) => {
      const { path, key, kind, place, value, children } = node;
      const isNew = place.role === 'undeclared' && !undeclared.has(path);
      const isLeak = isNew && value !== undefined && !place.patterns?.isExcepted;
      if (isLeak && (isOwnKey?.(`${key}`) ?? true)) undeclared.set(path, node);
      if (!everSet.has(path) && (!kind || isExcused(node, kind, settings.rules))) {
        everSet.add(path);
        unset.delete(path);
      }
      if (isOwnKey) return;
      if (!everSet.has(path) && !unset.has(path)) unset.set(path, node);
      if (!seen.has(path) || (children && !seen.get(path)?.children)) seen.set(path, node);
    });
  }

  /** All that is known so far, with the noise taken out. */
  evidence(): Evidence {
    const effects = this.entries.map(({ effect, results }) => {
      const isLeft = (each: Difference): boolean =>
        results.every((result) => this.noise.isEvidence(each, result, [effect]));
      if (!this.noise.isAny) return effect;
      return { ...effect, differences: effect.differences.filter(isLeft) };
    });
    const fields = this.scenarios.flatMap((scenario) => scenario.fields);
    const { rules, reader } = this.settings;
    const { isThorough } = this;
    return evidenceFrom({ ...this.found, rules, reader, isThorough, fields, effects });
  }

  private addFaults(run: Success, before?: ResultNode, effect?: Effect): void {
    for (const each of run.mismatches ?? []) this.found.mismatches.push({ ...each, effect });
    if (!this.isThorough) return;
    const isWrong = (node: ResultNode | undefined): boolean =>
      !!node && contradictsType(node) && !(this.settings.isLoose && node.value === null);
    forEachNewNode(run.result, before, (node, earlier) => {
      if (!isWrong(node) || isWrong(earlier)) return;
      this.found.wrongTypes.push({ path: node.path, node, effect, field: effect?.field });
    });
  }
}
