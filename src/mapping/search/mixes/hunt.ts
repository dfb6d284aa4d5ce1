import { type Change, type Sort, withoutRepeats } from '../../source/change';
import type { Evidence } from '../../evidence';
import type { Field } from '../../source/field';
import { Hang } from '../drive';
import type { Scenario, Steps } from '../run';
import type { Search } from '../search';
import { Choices } from './choices';
import { planMixes } from './plan';
import { type Goals, Prober } from './prober';
import { type Round, freeRounds, uniformRounds } from './rounds';

/** Which mixes to make of a scenario. */
export interface Ground {
  /** The fields whose single changes are mixes too. */
  readonly own: readonly Field[];
  readonly mixed: readonly Field[];
  readonly rounds: number;
}

/** If the only suspects are in `drops`, the mixes stop once the mapper has taken this long in all. */
const PATIENCE_MS = 1500;
/** Of the members that the code does not name, a slow mapper gets so many. */
const MEMBERS_IF_SLOW = 10;
/** A mix that throws shows nothing of its triples. They are planned again, in smaller and smaller company. */
const MOST_CHANGES_IN_MIX = [Infinity, 8, 3];

/** Each of these is a mix on its own, since code commonly branches on it. */
const BRANCHING = new Set<Sort>(['member', 'null', 'left out', 'zero', 'derived', 'near constant']);

/** Makes the mixes of one scenario until its goals are met: single values, then rounds, then the plan. */
export class Hunt {
  private readonly choices: Choices;
  private readonly prober: Prober;

  constructor(
    private readonly search: Search,
    scenario: Scenario,
    evidence: Evidence,
    private readonly goals: Goals,
  ) {
    this.choices = new Choices(search, scenario, evidence);
    this.prober = new Prober(search, scenario, this.choices, goals);
  }

  /** @returns Whether other scenarios may be mixed. They may not after two mixes that did not return. */
  *run(ground: Ground): Steps<boolean> {
    const { choices, prober } = this;
    try {
      if (!prober.isDone) yield* prober.try([]);
      yield* this.trySingles(ground.own);
      yield* this.tryRounds(ground.mixed, uniformRounds(choices.candidates.literals));
      yield* this.tryRounds(ground.mixed, freeRounds(ground.rounds));
      yield* this.tryPlan(ground);
      return true;
    } catch (error) {
      if (!(error instanceof Hang)) throw error;
      this.search.log.interrupt('hang');
      if (choices.sparesNumbers) return false;
      choices.sparesNumbers = true;
      return yield* this.run(ground);
    }
  }

  /** Each value that the code names is tried, however long that takes. */
  private *trySingles(fields: readonly Field[]): Steps {
    const { choices, prober, goals } = this;
    const isSingle = ({ sort }: Change): boolean =>
      BRANCHING.has(sort) || (goals.copiedTo !== undefined && sort !== 'calendar');
    const isUnnamed = ({ sort, edit, field }: Change): boolean =>
      sort === 'member' && !choices.candidates.named.has(edit(field.sample, 0) as string);

    for (const field of fields) {
      if (prober.isDone || !prober.isRead(field)) continue;
      let unnamed = 0;
      for (const change of withoutRepeats(choices.of(field).filter(isSingle))) {
        const mayWait = isUnnamed(change) && ++unnamed > MEMBERS_IF_SLOW;
        if (mayWait ? this.mayGoOn() : !prober.isDone) yield* prober.try([change]);
      }
    }
  }

  private *tryRounds(fields: readonly Field[], rounds: readonly Round[]): Steps {
    const { choices, prober } = this;
    for (const round of rounds) {
      // A container that is a suspect itself draws in any round.
      const draws = (field: Field): boolean =>
        field.children.size === 0 || round.changesContainers === true || prober.isSuspect(field);
      if (!this.mayGoOn()) return;
      const changes = choices.draw(prober.readAmong(fields).filter(draws), round);
      if (changes.length > 0) yield* prober.try(changes, round);
    }
  }

  private *tryPlan({ own, mixed }: Ground): Steps {
    const { search, choices, prober } = this;
    for (let size = 0; size < MOST_CHANGES_IN_MIX.length && this.mayGoOn();) {
      const fields = prober.readAmong(mixed);
      const refused = choices.refused.size;
      const { mixes, isComplete } = planMixes(choices, {
        fields,
        own,
        suspects: prober.open,
        done: prober.done,
        mostMixes: search.plannedMixesLeft,
        mostChangesInMix: MOST_CHANGES_IN_MIX[size] ?? Infinity,
      });
      if (!isComplete) search.log.interrupt('size');

      let hasThrown = false;
      const isOutdated = (): boolean =>
        choices.refused.size > refused || prober.readAmong(mixed).length > fields.length;
      for (const mix of mixes) {
        if (isOutdated() || !this.mayGoOn()) break;
        search.plannedMixesLeft--;
        if (!(yield* prober.try(mix))) hasThrown = true;
      }
      if (isOutdated()) continue;
      if (!hasThrown) return;
      size++;
    }
  }

  /** Whether there is a goal left, and time to go after it. */
  private mayGoOn(): boolean {
    const { search, prober } = this;
    if (prober.isDone) return false;
    if (search.runner.time <= PATIENCE_MS || !prober.seeksOnlyLeaks) return true;
    search.log.interrupt('time');
    return false;
  }
}
