import type { Path } from '../../paths/path';
import type {
  Effect,
  ElementRuns,
  Evidence,
  Interruption,
  Mismatched,
  WrongType,
} from '../evidence';
import { evidenceFrom } from '../evidence';
import type { ResultSettings } from '../result/capture';
import { type Difference, differencesOf, newlyGarbledIn } from '../result/differences';
import { type ResultNode, contradictsType, forEachNewNode, isExcused } from '../result/node';
import { Noise } from '../result/noise';
import { isSent } from '../result/sent';
import { type Change, isGuess, valueOf } from '../source/change';
import type { Field } from '../source/field';
import type { Run, Scenario, Success } from './run';

/** An effect that one change to one run has had, so that it can be brought about again. */
interface Repeatable {
  readonly from: Success;
  readonly effect: Effect;
}

/** What the runs of one search have shown. It is only ever added to. */
export class Log {
  readonly scenarios: Scenario[] = [];
  readonly noise = new Noise();
  readonly found = {
    seen: new Map<Path, ResultNode>(),
    unset: new Map<Path, ResultNode>(),
    undeclared: new Map<Path, ResultNode>(),
    read: new Set<Path>(),
    recursionEnds: new Set<Field>(),
    wrongTypes: [] as WrongType[],
    mismatches: [] as Mismatched[],
    elementRuns: [] as ElementRuns[],
    interruptions: new Set<Interruption>(),
  };
  private readonly everSet = new Set<Path>();
  /** Noise is still in these, since more of it may come to light later. The results are those in which to look for it. */
  private readonly entries: { effect: Effect; results: ResultNode[] }[] = [];
  private readonly repeatable: Repeatable[] = [];

  constructor(
    private readonly settings: ResultSettings,
    private readonly isThorough: boolean,
  ) {}

  addScenario(scenario: Scenario): void {
    this.addResult(scenario.result);
    if (this.scenarios.push(scenario) === 1) this.addFaults(scenario);
  }

  scenarioOf(field: Field): Scenario | undefined {
    return this.scenarios.findLast(({ fields }) => fields.includes(field));
  }

  /** @param only The differences that are to count, if not all are. */
  addChange(change: Change, before: Success, after: Run, only?: Difference[]): void {
    const { result } = after;
    const effect = effectOf(change, before, after, !isGuess(change), only);
    const isBranch = change.sort === 'branch' && result;
    this.entries.push({ effect, results: isBranch ? [before.result, result] : [before.result] });
    if (!result) return;
    if (after.source === before.source) this.repeatable.push({ from: before, effect });
    if (effect.isBlamed) {
      this.addResult(result, before.result);
      this.addFaults(after, before.result, effect);
    } else {
      this.addGuessedResult(result, before.result, () => true);
    }
  }

  /** A change on top of a mix tells only where data flows. */
  addChangeOnTop(change: Change, mix: Success, after: Run, differences: Difference[]): void {
    const effect = effectOf(change, mix, after, false, differences);
    this.entries.push({ effect, results: [mix.result] });
  }

  /**
   * In the result of a source that was guessed at, a default counts for nothing.
   * @param known A result that was added before. The nodes that the two share are passed over.
   * @param isGuessedKey Whether an undeclared key may be part of the guess, and not the mapper's own doing.
   */
  addGuessedResult(
    result: ResultNode,
    known: ResultNode,
    isGuessedKey: (key: string) => boolean,
  ): void {
    forEachNewNode(result, known, (node) => {
      if (this.isNewLeak(node) && !isGuessedKey(`${node.key}`)) {
        this.found.undeclared.set(node.path, node);
      }
      this.noteIfSet(node);
    });
  }

  interrupt(cause: Interruption): void {
    this.found.interruptions.add(cause);
  }

  /** The effects of single changes that have been logged since this was last called. */
  takeRepeatable(): Repeatable[] {
    return this.repeatable.splice(0);
  }

  /** All that is known so far, with the noise taken out. */
  evidence(): Evidence {
    const { noise, settings, isThorough } = this;
    const effects = this.entries.map(({ effect, results }) => {
      const isLeft = (each: Difference): boolean =>
        results.every((result) => noise.isEvidence(each, result, [effect]));
      const left = noise.isAny ? effect.differences.filter(isLeft) : effect.differences;
      // What a `toJSON` sends mostly repeats the properties, and then it says nothing new.
      const isRepeated = left.some(isSent) && !left.every(isSent);
      const differences = isRepeated ? left.filter((each) => !isSent(each)) : left;
      return differences === effect.differences ? effect : { ...effect, differences };
    });
    const fields = this.scenarios.flatMap((scenario) => scenario.fields);
    const { rules, reader } = settings;
    return evidenceFrom({ ...this.found, rules, reader, isThorough, fields, effects });
  }

  private addResult(result: ResultNode, known?: ResultNode): void {
    const { seen, unset, undeclared } = this.found;
    forEachNewNode(result, known, (node) => {
      const { path, children } = node;
      if (isSent(node)) return;
      if (this.isNewLeak(node)) undeclared.set(path, node);
      this.noteIfSet(node);
      if (!this.everSet.has(path) && !unset.has(path)) unset.set(path, node);
      if (!seen.has(path) || (children && !seen.get(path)?.children)) seen.set(path, node);
    });
  }

  private isNewLeak({ path, place, value }: ResultNode): boolean {
    if (place.role !== 'undeclared' || this.found.undeclared.has(path)) return false;
    return value !== undefined && !place.patterns?.isExcepted;
  }

  private noteIfSet(node: ResultNode): void {
    const { path, kind } = node;
    if (this.everSet.has(path) || (kind && !isExcused(node, kind, this.settings.rules))) return;
    this.everSet.add(path);
    this.found.unset.delete(path);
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

function effectOf(
  change: Change,
  before: Success,
  after: Run,
  isBlamed: boolean,
  only?: Difference[],
): Effect {
  const { field, sort, edit, isUneven } = change;
  const all = differencesOf(before.result, after.result);
  return {
    field,
    sort,
    edit,
    isUneven,
    value: valueOf(change),
    isBlamed,
    differences: only ?? all,
    garbled: newlyGarbledIn(all),
    thrown: after.result ? undefined : { error: after.error, isCrash: after.isCrash === true },
  };
}
