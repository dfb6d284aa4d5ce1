import type { Path } from '../../paths/path';
import type { Evidence } from '../evidence';
import { primitiveAlternatives } from '../source/alternatives';
import type { Candidates } from '../source/candidates';
import type { Change } from '../source/changes';
import type { Edit, Edits, Field } from '../source/field';
import { type Round, Urn } from './draw';
import type { Steps } from './drive';
import type { Scenario } from './log';
import type { Search } from './search';

/** A source with several fields changed at once. */
export interface Mix {
  readonly edits: Edits;
  /** The candidates that went into it. */
  readonly changes: readonly Change[];
  /** There is none for a mix of one chosen change. */
  readonly round?: Round | undefined;
}

/** Makes the mixes of one scenario, and keeps the candidates that the mapper refuses out of them. */
export class Mixer {
  readonly candidates: Candidates;
  /** A mix did not return. A number is the likely cause, and to find out which would take seconds for each. */
  sparesNumbers = false;
  private readonly urns = new Map<Field, Urn>();
  /** For each candidate that has been run alone, whether the mapper threw. */
  private readonly throws = new Map<Change, boolean>();
  private readonly formats = new Set<Edit>();

  constructor(
    private readonly search: Search,
    private readonly scenario: Scenario,
    private readonly evidence: Evidence,
  ) {
    this.candidates = search.candidatesIn(scenario.source);
  }

  readonly isBarred = (change: Change): boolean =>
    this.throws.get(change) === true ||
    (this.sparesNumbers && typeof change.field.sample === 'number');

  urnOf(field: Field): Urn {
    let urn = this.urns.get(field);
    if (urn) return urn;
    const { effectsOf, reachesResult } = this.evidence;
    const branches = effectsOf(field).filter(
      (each) => each.sort === 'branch' && each.field === field,
    );
    const isUnused = !reachesResult(field) && effectsOf(field).length > 0;
    const changes = [...this.candidates.of(field, isUnused), ...branches];
    this.urns.set(field, (urn = new Urn(field, changes, this.candidates)));
    return urn;
  }

  /** @param mayChange Whether a container draws even in a round that spares containers. */
  draw(fields: readonly Field[], round: Round, mayChange: (container: Field) => boolean): Mix {
    const [edits, changes] = [new Map<Path, Edit>(), [] as Change[]];
    for (const field of fields) {
      if (field.children.size > 0 && !round.changesContainers && !mayChange(field)) continue;
      const urn = this.urnOf(field);
      const { length } = changes;
      for (let serial = 0; serial < (field.values.length > 1 ? 2 : 1); serial++) {
        const change = urn.draw(round, serial);
        if (change && !this.isBarred(change)) changes.push(change);
      }
      const first = changes[length];
      if (first) {
        edits.set(
          field.path,
          field.values.length > 1 ? urn.editFor(round, this.isBarred) : first.edit,
        );
      }
    }
    return { edits: this.withFormats(edits, changes), changes, round };
  }

  alone(change: Change): Mix {
    const changes = [change];
    return {
      edits: this.withFormats(new Map([[change.field.path, change.edit]]), changes),
      changes,
    };
  }

  /** The change that makes a field differ from what a mix has made of it. */
  flipOf(field: Field, { edits, round }: Mix): Change[] {
    const mixed = edits.get(field.path);
    if (mixed) {
      return [
        {
          field,
          sort: 'value',
          edit: this.formats.has(mixed) ? otherThan(mixed) : (value) => value,
        },
      ];
    }
    const urn = this.urnOf(field);
    const change = round && round.density > 0 ? urn.drawOther(round) : urn.changes[0];
    return change && !this.isBarred(change) ? [change] : [];
  }

  /** After a throw, runs each candidate of the mix alone. One value that is refused would spoil most mixes. */
  *findRefused({ changes }: Mix): Steps<void> {
    for (const change of changes.filter((each) => !this.throws.has(each))) {
      const call =
        changes.length > 1 &&
        (yield* this.search.runner.call(this.scenario.source, this.alone(change).edits));
      this.throws.set(change, !call || 'error' in call);
    }
  }

  private withFormats(edits: Map<Path, Edit>, changes: readonly Change[]): Edits {
    for (const { field, value, edits: formats } of this.search.log.memberFormats) {
      const isDrawn = changes.some(
        (each) => each.field.path === field.path && each.edit(field.sample, 0) === value,
      );
      for (const [path, format] of isDrawn ? formats : []) {
        edits.set(path, format);
        this.formats.add(format);
      }
    }
    return edits;
  }
}

/** Another value in the format that an edit gives. */
function otherThan(format: Edit): Edit {
  return (value, serial) => {
    const formatted = format(value, serial);
    return primitiveAlternatives(formatted, true)[0]?.(formatted as never, serial) ?? value;
  };
}
