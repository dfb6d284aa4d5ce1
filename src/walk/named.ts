import { type Judgement, type Observation, type Rules, judge } from '../defaults/rules';
import { NothingToCheck } from '../misuse';
import { type UserFunction, plainPathOf, textOf } from '../paths/function-text';
import { EVERY } from '../paths/parse';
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
export class NamedCheck {
  readonly observations: NamedObservation[] = [];
  readonly reader = new Reader();
  readonly root: Place;
  readonly isKey: IsKey;
  readonly print: PathPrinter;

  constructor(
    received: unknown,
    readonly rules: Rules,
  ) {
    this.root = { value: received, trail: undefined };
    this.isKey = this.reader.keyTest(received);
    this.print = pathPrinter(this.isKey);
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
    this.observations.push(this.judge(place));
  }

  /** The selector's own result decides. Its text only says where to point. */
  selector(select: UserFunction): void {
    const judgement = this.judgeSelected(select);
    const keys = judgement.kind && plainPathOf(select);
    if (keys) {
      // Taken step by step, the path shows whether a parent is to blame.
      this.path(keys);
      if (this.observations.at(-1)?.kind) return;
      this.observations.pop();
    }
    this.observations.push({ ...judgement, trail: undefined, selector: select });
  }

  /** Goes to a child. Where there is none, reports the child, or the parent if that is unset. */
  step(parent: Place, key: Key): Place | undefined {
    const trail = { parent: parent.trail, key };
    try {
      const value = this.reader.read(parent.value, key);
      if (value !== MISSING) return { value, trail };
    } catch (error) {
      this.observations.push({ kind: 'unreadable', value: error, trail });
      return undefined;
    }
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
    const judgement = this.judge(parent, { ...this.rules, allow: new Set() });
    if (judgement.kind) this.observations.push(judgement);
    return judgement.kind !== undefined;
  }

  private judge({ value, trail }: Place, rules = this.rules): Observation {
    return judge(value, rules, this.reader, this.print, trail);
  }

  private judgeSelected(select: UserFunction): Judgement {
    let value: unknown;
    try {
      value = select(this.root.value as never);
    } catch (error) {
      return { kind: 'unreadable', value: error };
    }
    return judge(value, this.rules, this.reader, () => {
      const { trail, label } = locationOf(select);
      return label ?? this.print(trail);
    });
  }
}
