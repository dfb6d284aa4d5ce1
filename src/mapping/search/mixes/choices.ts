import { getOrInsert } from '../../../runtime/get-or-insert';
import type { Evidence } from '../../evidence';
import { amountOf } from '../../source/alternatives';
import { Candidates } from '../../source/candidates';
import { type Change, type Edit, keeping } from '../../source/change';
import type { Field } from '../../source/field';
import type { Scenario, Steps } from '../run';
import type { Search } from '../search';
import type { Round } from './rounds';
import { Urn } from './urn';

/** A flip is drawn in a round far past those of the mixes, so that it does not follow theirs. */
const ROUNDS_TO_FLIP = 1000;

/** What the fields of one scenario may be in a mix: their candidates, less those that the mapper refuses. */
export class Choices {
  readonly candidates: Candidates;
  /** A mix did not return. A number is the likely cause, and to find out which would take seconds for each. */
  sparesNumbers = false;
  readonly refused = new Set<Change>();
  private readonly triedAlone = new Set<Change>();
  private readonly urns = new Map<Field, Urn>();

  constructor(
    private readonly search: Search,
    private readonly scenario: Scenario,
    private readonly evidence: Evidence,
  ) {
    this.candidates = new Candidates(scenario.source.fields, search.runner.sources.clues());
  }

  of(field: Field): Change[] {
    return this.urnOf(field).changes.filter((change) => this.ifAllowed(change));
  }

  /** One mix. */
  draw(fields: readonly Field[], round: Round): Change[] {
    const changes: Change[] = [];
    for (const field of fields) {
      const change = this.drawFor(field, round);
      if (change) changes.push(change);
    }
    return changes;
  }

  /** For each of these fields, a change that makes it differ from what a mix has made of it. */
  flips(fields: readonly Field[], mix: readonly Change[], round?: Round): Change[] {
    if (fields.length === 0) return [];
    const unmixed = new Set(fields);
    for (const { field } of mix) unmixed.delete(field);
    const flips = fields.map((field) => {
      if (!unmixed.has(field)) return keeping(field, 'value');
      const urn = this.urnOf(field);
      const isFree = round !== undefined && round.density > 0;
      const drawn = isFree
        ? urn.draw({ number: round.number + ROUNDS_TO_FLIP, density: 1 })
        : undefined;
      return (drawn && this.ifAllowed(drawn)) ?? urn.changes.find((each) => this.ifAllowed(each));
    });
    return flips.filter((flip) => flip !== undefined);
  }

  /** After a mix has thrown or been slow, runs each of its candidates alone. One bad value would spoil most mixes. */
  *findRefused(mix: readonly Change[]): Steps {
    for (const change of mix.flatMap((each) => each.drawn ?? each)) {
      if (!change || this.triedAlone.has(change)) continue;
      this.triedAlone.add(change);
      const run = yield* this.search.runner.run(this.scenario, [change]);
      const isTooLarge = run.isSlow && amountOf(change.field.sample) !== undefined;
      if (!run.result || isTooLarge) this.refused.add(change);
    }
  }

  /** Each element of a list draws on its own. */
  private drawFor(field: Field, round: Round): Change | undefined {
    const urn = this.urnOf(field);
    const first = this.ifAllowed(urn.draw(round));
    if (field.values.length < 2) return first;
    const second = this.ifAllowed(urn.draw(round, 1));
    if (!first && !second) return undefined;
    const edit: Edit = (value, serial) => {
      const change = this.ifAllowed(urn.draw(round, serial));
      return change ? change.edit(value, serial) : value;
    };
    return { field, sort: 'value', edit, isUneven: true, drawn: [first, second] };
  }

  private ifAllowed(change: Change | undefined): Change | undefined {
    if (!change || (this.refused.size > 0 && this.refused.has(change))) return undefined;
    return this.sparesNumbers && typeof change.field.sample === 'number' ? undefined : change;
  }

  private urnOf(field: Field): Urn {
    return getOrInsert(this.urns, field, () => {
      const effects = this.evidence.effectsOf(field);
      // A branch is made where its union is explored, which may have been in another scenario.
      const explored = effects.filter(({ sort, isBlamed }) => sort === 'branch' && isBlamed);
      const branches = explored.map(({ edit }): Change => ({ field, sort: 'branch', edit }));
      const isUnused = effects.length > 0 && !this.evidence.reachesResult(field);
      const all = [...this.candidates.of(field, isUnused), ...branches];
      const changes = all.filter((change) => this.search.reach.allows(change));
      return new Urn(field, changes, this.candidates.named);
    });
  }
}
