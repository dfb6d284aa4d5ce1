import {
  type Change,
  branchesFor,
  gatesFor,
  guessesFor,
  isLeaf,
  isVacant,
  membersFor,
  sampleOf,
  valuesFor,
} from './changes';
import type { Edit, Edits } from './copy';
import { type Difference, differencesOf, newlyGarbledIn } from './differences';
import { type Field, allFields, waysAround } from './fields';
import { fill } from './fill';
import { findFormats } from './formats';
import { type Lab, NO_EDITS, type Specimen, type Steps } from './lab';
import type { Node } from './outcome';
import { Unfillable } from './unfillable';
import { hasReturned } from './ways';

/** Of a longer enum, the rest are tried only before something is called dropped or never set. */
const MEMBERS_AT_FIRST = 10;

/** A full source, or one that differs from it by a branch of a union, and what it gave. */
export interface Scenario {
  readonly specimen: Specimen;
  /** The fields that are tried in it: all, or those of the branch. */
  readonly fields: readonly Field[];
  readonly result: Node;
}

/** What one change did. */
export interface Effect {
  readonly scenario: Scenario;
  readonly field: Field;
  readonly sort: Change['sort'] | 'branch';
  /** The field's new value, in the first element that has it. */
  readonly value: unknown;
  readonly edits: Edits;
  /** With noise in them, since more of it may come to light later. */
  readonly differences: readonly Difference[];
  readonly garbled: readonly Node[];
  readonly thrown?: { readonly error: unknown };
}

/** The mapper threw on the full source, so nothing can be learnt. */
export interface Crash {
  readonly error: unknown;
  readonly root: Field;
}

/** Changes one field at a time, and keeps each effect under the path of its field. */
export class Trials {
  readonly scenarios: Scenario[] = [];
  readonly effects = new Map<string, Effect[]>();
  /** The paths at which a recursive source stops. They are not judged. */
  readonly stumps = new Set<string>();
  /** What each context has given, so that none is run twice. */
  private readonly results = new Map<Edits, Node | undefined>();
  /** The members of each long enum that have yet to be tried. */
  private readonly untried = new Map<Field, Change[]>();
  private branches = 0;

  /** @param given The values that the user gave, which are taken as they are. */
  constructor(
    readonly lab: Lab,
    private readonly given: ReadonlySet<unknown>,
  ) {}

  /** Tries the fields at and below a path, and then each of their other branches likewise. */
  *explore(draft: Specimen, path = ''): Steps<Scenario | Crash> {
    const { lab } = this;
    const { copier } = lab.survey;
    const fieldsIn = ({ root }: Specimen): Field[] => {
      const top = allFields(root).find((field) => field.path === path);
      return top ? allFields(top) : [];
    };
    const madeUp = fieldsIn(draft).filter((field) => !this.isGiven(field));
    const { edits, outcome } = yield* findFormats(lab, draft, madeUp);
    if (!outcome.root) return { error: outcome.error, root: draft.root };

    const specimen = edits.size > 0 ? lab.derive(draft, edits) : draft;
    const scenario = { specimen, fields: fieldsIn(specimen), result: outcome.root };
    this.scenarios.push(scenario);
    lab.record(outcome.root);

    const isBranch = this.scenarios.length > 1;
    for (const field of scenario.fields) {
      const isTop = isBranch && field.path === path;
      const branches = isTop ? [] : branchesFor(field, copier);
      // What was made here is vacant only where recursion stopped, or nothing could be made.
      const isMadeUp = isBranch || !this.given.has(draft.source) || hasReturned(waysAround(field));
      if (branches.length > 0 && isMadeUp && isVacant(field, copier)) {
        this.stumps.add(field.path);
        continue;
      }
      for (const change of this.firstChangesTo(field, isTop)) yield* this.apply(scenario, change);
      for (const way of branches) yield* this.branch(scenario, field, way);
    }
    // A coin that is tossed for each result takes more than one run to show.
    const reruns = isBranch ? 1 : Math.min(2 + (scenario.fields.length >> 1), 10);
    for (let run = 0; run < reruns; run++) {
      yield* lab.calibrate(specimen, NO_EDITS, scenario.result);
    }
    return scenario;
  }

  /**
   * Tries more values for a field, until `isDone`.
   * @param hasPatience Whether to go through all of a long enum.
   */
  *persist(
    scenario: Scenario,
    field: Field,
    isDone: () => boolean,
    hasPatience: boolean,
  ): Steps<void> {
    const { copier } = this.lab.survey;
    const members = hasPatience ? (this.untried.get(field) ?? []) : [];
    const values = valuesFor(field, copier, this.isGiven(field), !this.hasEffect(field.path));
    for (const change of [...values.slice(isLeaf(field, copier) ? 1 : 0), ...members]) {
      if (isDone()) return;
      yield* this.apply(scenario, change);
    }
  }

  /** The later members of all long enums, side by side, so that they take as many runs as the longest. */
  laterMembersOf(fields: readonly Field[]): Edits[] {
    const rounds: Map<Field, Edit>[] = [];
    for (const field of fields) {
      this.untried
        .get(field)
        ?.forEach(({ edit }, round) => (rounds[round] ??= new Map()).set(field, edit));
    }
    return rounds;
  }

  *resultIn({ specimen }: Scenario, context: Edits): Steps<Node | undefined> {
    if (!this.results.has(context)) {
      const { root } = yield* this.lab.run(specimen, context);
      this.lab.record(root, false);
      this.results.set(context, root);
    }
    return this.results.get(context);
  }

  /** A change that shows most if the field is used at all. */
  probeFor(field: Field): Change | undefined {
    const { copier } = this.lab.survey;
    const [value] = isLeaf(field, copier)
      ? valuesFor(field, copier, this.isGiven(field), true)
      : [];
    return value ?? membersFor(field)[0] ?? gatesFor(field, copier)[0];
  }

  evidenceOf({ differences }: Effect): Difference[] {
    return differences.filter((each) => this.lab.noise.isEvidence(each));
  }

  /** Whether some change to the field has shown in a result. */
  hasEffect(path: string): boolean {
    return this.effects.get(path)?.some((effect) => this.evidenceOf(effect).length > 0) ?? false;
  }

  add(effect: Effect): void {
    const { path } = effect.field;
    this.effects.set(path, [...(this.effects.get(path) ?? []), effect]);
  }

  isGiven(field: Field): boolean {
    return this.given.has(sampleOf(field));
  }

  private firstChangesTo(field: Field, isTopOfBranch: boolean): Change[] {
    const { copier } = this.lab.survey;
    const values = isLeaf(field, copier)
      ? valuesFor(field, copier, this.isGiven(field), false).slice(0, 1)
      : [];
    const gates = gatesFor(field, copier);
    // What is true of the field as a whole has been tried before its branches are.
    if (isTopOfBranch) {
      return [...values, ...gates.filter(({ sort }) => sort === 'zero' || sort === 'empty')];
    }
    const members = membersFor(field);
    if (members.length > MEMBERS_AT_FIRST) this.untried.set(field, members.splice(2));
    return [...values, ...members, ...gates, ...guessesFor(field)];
  }

  private *apply(scenario: Scenario, { field, sort, edit }: Change): Steps<void> {
    const edits = new Map([[field, edit]]);
    const outcome = yield* this.lab.run(scenario.specimen, edits);
    this.lab.record(outcome.root, sort !== 'guess');
    this.results.set(edits, outcome.root);
    const differences = outcome.root ? differencesOf(scenario.result, outcome.root) : [];
    const garbled = differences.flatMap(newlyGarbledIn);
    const value = edit(sampleOf(field), 0);
    this.add({
      scenario,
      field,
      sort,
      value,
      edits,
      differences,
      garbled,
      ...(!outcome.root && { thrown: outcome }),
    });
  }

  private *branch(scenario: Scenario, field: Field, way: Field['ways'][number]): Steps<void> {
    const { path, skip } = field;
    let value: unknown;
    try {
      value = fill(
        way,
        { path, dispensable: skip, around: waysAround(field) },
        1000 * ++this.branches,
      );
    } catch (error) {
      if (error instanceof Unfillable) return; // The other branches may still show that it is used.
      throw error;
    }
    const edits = new Map([[field, () => value]]);
    const found = yield* this.explore(this.lab.derive(scenario.specimen, edits), path);
    const differences = 'result' in found ? differencesOf(scenario.result, found.result) : [];
    this.add({
      scenario,
      field,
      sort: 'branch',
      value,
      edits,
      differences,
      garbled: [],
      ...('error' in found && { thrown: found }),
    });
  }
}
