import { type Check, type Observation, type Rules, isAllowed, observe } from '../defaults/rules';
import { NothingToCheck } from '../errors/misuse';
import { type UserFunction, plainPathOf, textOf } from '../paths/function-text';
import { EVERY } from '../paths/parse';
import type { Patterns } from '../paths/patterns';
import { type PathPrinter, pathPrinter } from '../paths/print';
import type { IsKey, Key, Trail } from '../paths/trail';
import { MISSING, Reader } from '../values/reader';

export type NamedSegment = Key | typeof EVERY;

export interface NamedObservation extends Observation {
  /** The selector that gave the value. `located` turns it into a trail or a label. */
  readonly selector?: UserFunction;
  /** Stands for the trail of a selector that is no plain path. */
  readonly label?: string;
  /** A key that a checklist should have had. */
  readonly isUnlisted?: boolean;
}

/** A value that a path has reached. */
export interface Place {
  readonly value: unknown;
  readonly trail: Trail | undefined;
}

export function isFailure({ kind, isUnlisted = false }: NamedObservation): boolean {
  return kind !== undefined || isUnlisted;
}

/** Says where an observation was made, which for a selector means reading its text. */
export function located(observation: NamedObservation): NamedObservation {
  const { selector } = observation;
  return selector ? { ...observation, ...locationOf(selector) } : observation;
}

function locationOf(selector: UserFunction): Pick<NamedObservation, 'trail' | 'label'> {
  const keys = plainPathOf(selector);
  if (!keys) return { trail: undefined, label: textOf(selector) };
  return { trail: keys.reduce<Trail | undefined>((parent, key) => ({ parent, key }), undefined) };
}

/** Judges the properties that a user names, and keeps what it saw, set or not, in order. */
export class NamedCheck implements Check {
  readonly observations: NamedObservation[] = [];
  readonly reader = new Reader();
  readonly root: Place;
  readonly isKey: IsKey;
  readonly print: PathPrinter;
  private readonly patterns: Patterns | undefined;

  constructor(
    private readonly received: unknown,
    readonly rules: Rules,
    patternsFor: (isKey: IsKey) => Patterns | undefined,
  ) {
    this.root = { value: this.unwrap(received), trail: undefined };
    this.isKey = this.reader.keyTest(this.root.value);
    this.print = pathPrinter(this.isKey);
    this.patterns = patternsFor(this.isKey);
  }

  get passes(): boolean {
    return !this.observations.some(isFailure);
  }

  path(segments: readonly NamedSegment[], from: Place = this.root): void {
    let place: Place | undefined = from;
    for (const [index, segment] of segments.entries()) {
      if (segment === EVERY) {
        const rest = segments.slice(index + 1);
        this.each(place, (child) => {
          this.path(rest, child);
        });
        return;
      }
      place = this.step(place, segment);
      if (!place) return;
    }
    this.observations.push(this.excuse(observe(this, place.value, place.trail), place.trail));
  }

  /** The selector's own result decides. Its text only says where to point. */
  selector(select: UserFunction): void {
    const seen = this.observeSelected(select);
    const keys = seen.kind && plainPathOf(select);
    if (keys) {
      // Taken step by step, the path shows whether a parent is to blame.
      this.path(keys);
      if (this.observations.at(-1)?.kind) return;
      this.observations.pop();
    }
    this.observations.push({ ...seen, selector: select });
  }

  /** Goes to a child. Where there is none, reports the child, or the parent if that is unset. */
  step(parent: Place, key: Key): Place | undefined {
    const trail = { parent: parent.trail, key };
    let value: unknown;
    try {
      value = this.reader.read(parent.value, key);
    } catch (error) {
      this.observations.push({ kind: 'unreadable', value: error, trail });
      return undefined;
    }
    if (value !== MISSING) return { value: this.unwrap(value), trail };
    if (!this.reportUnsetParent(parent)) {
      this.observations.push({ kind: 'missing', value: undefined, trail, holder: parent.value });
    }
    return undefined;
  }

  /** Goes to every child. Having none is a failure, whatever is allowed: nothing was looked at. */
  each(parent: Place, visit: (child: Place) => void): void {
    if (this.reportUnsetParent(parent)) return;
    const keys = [...this.reader.keysOf(parent.value)];
    if (keys.length === 0 && !parent.trail) {
      throw new NothingToCheck('has nothing to check', parent.value);
    }
    if (keys.length === 0) this.observations.push({ ...parent, kind: 'empty' });
    for (const key of keys) {
      const child = this.step(parent, key);
      if (child) visit(child);
    }
  }

  /** A default that is allowed still holds no property, so `allow` plays no part here. */
  reportUnsetParent(parent: Place): boolean {
    if (!parent.trail) return false;
    const seen = observe(this, parent.value, parent.trail);
    if (seen.kind) this.observations.push(seen);
    return seen.kind !== undefined;
  }

  private observeSelected(select: UserFunction): Observation {
    let value: unknown;
    try {
      value = select(this.received as never);
    } catch (error) {
      return { kind: 'unreadable', value: error, trail: undefined };
    }
    const print = (): string => {
      const { trail, label } = locationOf(select);
      return label ?? this.print(trail);
    };
    const { rules, reader } = this;
    const seen = observe({ rules, reader, print }, this.unwrap(value), undefined);
    return this.excuse(seen, seen.kind && this.patterns && locationOf(select).trail);
  }

  private excuse(seen: Observation, trail: Trail | undefined): Observation {
    const isExcused = seen.kind && isAllowed(this.rules, seen.kind, this.patternsAt(trail));
    return isExcused ? { ...seen, kind: undefined } : seen;
  }

  private patternsAt(trail: Trail | undefined): Patterns | undefined {
    if (!trail || !this.patterns) return this.patterns;
    return this.patternsAt(trail.parent)?.below(trail.key);
  }

  private unwrap(value: unknown): unknown {
    return this.rules.unwrap ? this.rules.unwrap(value) : value;
  }
}
