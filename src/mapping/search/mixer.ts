import type { Evidence } from '../evidence';
import { Candidates } from '../source/candidates';
import { type Change, type Edit, keeping } from '../source/change';
import type { Field } from '../source/field';
import { Round } from './rounds';
import type { Scenario, Steps } from './run';
import type { Search } from './search';
import { Urn } from './urn';

/** Draws the mixes of one scenario, and keeps the candidates that the mapper refuses out of them. */
export class Mixer {
  readonly candidates: Candidates;
  /** A mix did not return. A number is the likely cause, and to find out which would take seconds for each. */
  sparesNumbers = false;
  private readonly urns = new Map<Field, Urn>();
  /** For each candidate that has been run alone, whether the mapper threw. */
  private readonly throws = new Map<Change, boolean>();

  constructor(
    private readonly search: Search,
    private readonly scenario: Scenario,
    private readonly evidence: Evidence,
  ) {
    this.candidates = new Candidates(scenario.source.fields, search.constants());
  }

  changesTo(field: Field): Change[] {
    return this.urnOf(field).changes.filter((change) => this.unlessBarred(change));
  }

  /** @param isSuspect Such a container draws even in a round that spares containers. */
  draw(fields: readonly Field[], round: Round, isSuspect: (field: Field) => boolean): Change[] {
    const changes: Change[] = [];
    for (const field of fields) {
      if (field.children.size > 0 && !round.changesContainers && !isSuspect(field)) continue;
      const urn = this.urnOf(field);
      const first = this.unlessBarred(urn.draw(round));
      const second = field.values.length > 1 && this.unlessBarred(urn.draw(round, 1));
      if (first) changes.push(first);
      if (second) changes.push(second);
      if (field.values.length < 2 || !(first ?? second)) continue;
      // Each element draws on its own. The first two draws stay in the list for `findRefused`.
      const edit: Edit = (value, serial) => {
        const change = this.unlessBarred(urn.draw(round, serial));
        return change ? change.edit(value, serial) : value;
      };
      changes.push({ field, sort: 'value', edit, isUneven: true });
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
      const drawn = round?.density ? urn.draw(new Round(round.number + 1000)) : null;
      return this.unlessBarred(drawn ?? urn.changes[0]);
    });
    return flips.filter((flip) => flip !== undefined);
  }

  /** After a throw, runs each candidate of the mix alone. One value that is refused would spoil most mixes. */
  *findRefused(mix: readonly Change[]): Steps {
    for (const change of mix.filter((each) => !each.isUneven && !this.throws.has(each))) {
      const run = mix.length > 1 && (yield* this.search.runner.run(this.scenario, [change]));
      this.throws.set(change, !run || !run.result);
    }
  }

  private unlessBarred(change: Change | undefined): Change | undefined {
    const isSpared = this.sparesNumbers && typeof change?.field.sample === 'number';
    return isSpared || (change && this.throws.size && this.throws.get(change)) ? undefined : change;
  }

  private urnOf(field: Field): Urn {
    let urn = this.urns.get(field);
    if (urn) return urn;
    const effects = this.evidence.effectsOf(field);
    const branches = effects.filter((each) => each.sort === 'branch' && each.field === field);
    const isUnused = effects.length > 0 && !this.evidence.reachesResult(field);
    const changes = [...this.candidates.of(field, isUnused), ...branches];
    this.urns.set(field, (urn = new Urn(field, changes, this.candidates.named)));
    return urn;
  }
}
