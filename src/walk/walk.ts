import type { Kind } from '../../types/options';
import { type Observation, isAllowed, kindOf } from '../defaults/rules';
import { Misuse } from '../errors/misuse';
import { shorten } from '../paths/print';
import type { Key, Trail } from '../paths/trail';
import { isObject } from '../runtime/is-object';
import { isPromiseLike } from '../values/received';
import { type Contents, OBJECT_LIMIT_TEXT, type Shape, UNLOADED } from '../values/shape';
import { SUSPECT_LEVEL, leadsPastLimit } from './endless';
import { type Frame, childOf, frameOf, trailOf } from './frame';
import type { Plan } from './plan';
import { Queue } from './queue';
import { Visits, covers } from './visits';

type Found = Observation & { readonly kind: Kind };

export interface WalkResult {
  readonly findings: readonly Found[];
  readonly lookedAt: number;
  readonly hasExcepted: boolean;
}

const QUICK_LEVELS = 32;
/** An object with fewer keys below it is cheaper to walk again than to remember. */
const WORTH_REMEMBERING = 64;

/**
 * Finds every default below the root, in document order.
 *
 * To remember every object would cost more than the rest of the walk. So a quick walk remembers only
 * the big ones, finds cycles on its own short stack, and gives way to a thorough one if the graph
 * turns out deep or huge.
 */
export function walk(plan: Plan): WalkResult {
  const quick = new Walk(plan, true);
  if (quick.run()) return quick;
  const thorough = new Walk(plan, false);
  thorough.run();
  return thorough;
}

class Walk implements WalkResult {
  readonly findings: Found[] = [];
  private reported: Map<object, Set<Key>> | undefined;
  private readonly visits = new Visits();
  private readonly queue: Queue;
  private hasHitDepth = false;

  constructor(
    private readonly plan: Plan,
    private readonly isQuick: boolean,
  ) {
    this.queue = new Queue(plan, isQuick ? undefined : (value) => this.visits.meet(value));
  }

  get lookedAt(): number {
    return this.queue.lookedAt;
  }

  get hasExcepted(): boolean {
    return this.queue.hasExcepted;
  }

  /** Returns `false` if a quick walk gave up. */
  run(): boolean {
    const { plan, queue, isQuick } = this;
    const shape = plan.reader.shapeUnlessPlain(plan.root);
    if (shape && !shape.keys) return true;

    let suspectLevel = isQuick ? QUICK_LEVELS : SUSPECT_LEVEL;
    let frame: Frame | undefined = this.enter(
      frameOf(undefined, shape?.referent ?? plan.root, plan),
      shape,
    );
    while (frame) {
      const key = queue.keyPastLimit;
      if (key !== undefined || frame.level > suspectLevel) {
        if (isQuick) return false;
        if (key !== undefined) this.refuse({ parent: trailOf(frame), key });
        if (leadsPastLimit(frame, plan.reader)) this.refuse(trailOf(frame));
        suspectLevel *= 10;
      }
      frame = frame.next < frame.end ? (this.takeChild(frame) ?? frame) : this.leave(frame);
    }
    return true;
  }

  /** Settles the next child of an object, and returns the child's frame if it was entered. */
  private takeChild(parent: Frame): Frame | undefined {
    const { rules, reader, print } = this.plan;
    const index = parent.next++;
    const key = this.queue.keys[index] ?? '';
    let kind = this.queue.kinds[index];
    let value = this.queue.values[index];
    if (!kind && rules.unwrap) value = rules.unwrap(value);
    if (!kind && rules.isDefault) {
      const answer = rules.isDefault(value, print({ parent: trailOf(parent), key }));
      if (answer === false) return undefined;
      if (answer) kind = 'custom';
    }

    const child = !kind && isObject(value) ? childOf(parent, key, value) : undefined;
    if (child && this.isCovered(child)) return undefined;
    let shape: Shape | undefined;
    try {
      kind ??= kindOf(rules, value, (shape = reader.shapeUnlessPlain(value)));
    } catch (error) {
      [kind, value] = ['unreadable', error];
    }

    if (kind && !isAllowed(rules, kind, parent.patterns?.below(key))) {
      this.report(parent, key, kind, shape === UNLOADED ? UNLOADED : value);
    } else if (child && (!shape || shape.keys)) {
      return this.descend(shape?.referent ? childOf(parent, key, shape.referent) : child, shape);
    } else if (!kind && parent.declared?.at(key).declarations?.mayDemandNames) {
      this.reportStandIn(childOf(parent, key, Object(value) as object), value, shape);
    }
    return undefined;
  }

  private descend(child: Frame, contents: Contents | undefined): Frame | undefined {
    if (contents?.referent && this.isCovered(child)) return undefined;
    if (child.levelsLeft > 0) return this.enter(child, contents);
    this.hasHitDepth = true;
    return undefined;
  }

  /** An id or a promise that stands where only an object may lacks all that object's properties. */
  private reportStandIn(frame: Frame, value: unknown, shape: Shape | undefined): void {
    const { declarations, patterns, levelsLeft } = frame;
    if (!declarations || levelsLeft === 0) return;
    if (shape?.form !== 'primitive' && !isPromiseLike(value)) return;
    for (const key of declarations.of(value, shape, this.plan).keys) {
      const isThere = isObject(value) && key in value;
      if (!isThere && !patterns?.below(key)?.isExcepted) {
        this.report(frame, key, 'missing', undefined);
      }
    }
  }

  private isCovered(frame: Frame): boolean {
    // Until `depth` has cut something off, a shorter way to an object shows nothing new.
    const levels = this.hasHitDepth ? frame.levelsLeft : 0;
    for (let open = this.isQuick ? frame.parent : undefined; open; open = open.parent) {
      if (open.value === frame.value && covers(open, frame, levels)) return true;
    }
    return this.visits.cover(frame.value, frame, levels);
  }

  private enter(frame: Frame, contents: Contents | undefined): Frame {
    const { queue } = this;
    const { value, declarations } = frame;
    if (!this.isQuick) this.visits.add(value, frame);

    frame.keysMetBefore = queue.keysMet;
    frame.next = queue.length;
    frame.declared = declarations?.of(value, contents, this.plan);
    queue.addChildren(frame, contents);
    frame.end = queue.length;
    return frame;
  }

  private leave(frame: Frame): Frame | undefined {
    const isBig = this.queue.keysMet - frame.keysMetBefore > WORTH_REMEMBERING;
    if (isBig && this.isQuick) this.visits.add(frame.value, frame);
    this.queue.length = frame.parent?.end ?? 0;
    return frame.parent;
  }

  /** Reports a property once, however often its object is entered. */
  private report(parent: Frame, key: Key, kind: Kind, value: unknown): void {
    this.reported ??= new Map();
    const keys = this.reported.get(parent.value) ?? new Set();
    if (keys.has(key)) return;
    this.reported.set(parent.value, keys.add(key));
    const trail = { parent: trailOf(parent), key };
    this.findings.push({ trail, kind, value, holder: parent.value });
  }

  private refuse(trail: Trail | undefined): never {
    const path = shorten(this.plan.print(trail));
    throw new Misuse(
      `received value goes past the limit of ${OBJECT_LIMIT_TEXT} objects at ${path}. ` +
        'If a getter there makes new objects for ever, leave it out with except or depth',
    );
  }
}
