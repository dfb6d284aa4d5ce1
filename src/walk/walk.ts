import type { Kind } from '../../types/options';
import { type Default, customShape, kindToReport } from '../defaults/rules';
import { isObject } from '../is-object';
import { Misuse } from '../misuse';
import { shorten } from '../paths/print';
import type { Key, Trail } from '../paths/trail';
import { type Contents, type Data, OBJECT_LIMIT_TEXT, type Shape } from '../values/shape';
import { SUSPECT_LEVEL, leadsPastLimit } from './endless';
import { type Frame, childOf, frameOf, trailOf } from './frame';
import type { Plan } from './plan';
import { Queue } from './queue';
import { Visits, covers } from './visits';

export interface WalkResult {
  readonly defaults: readonly Default[];
  readonly lookedAt: number;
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
  readonly defaults: Default[] = [];
  private readonly reported = new Map<object, Set<Key>>();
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

  /** Returns `false` if a quick walk gave up. */
  run(): boolean {
    const { plan, queue, isQuick } = this;
    const shape = plan.reader.shapeOf(plan.root);
    if (typeof shape === 'string') return true;

    let suspectLevel = isQuick ? QUICK_LEVELS : SUSPECT_LEVEL;
    let frame: Frame | undefined = this.enter(frameOf(undefined, '', plan.root, plan), shape);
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
    let value = this.queue.values[index];
    let shape: Shape | undefined = this.queue.kinds[index];
    if (rules.isDefault) {
      shape ??= customShape(rules, value, print, { parent: trailOf(parent), key });
    }

    if (shape === undefined) {
      const child = isObject(value) ? childOf(parent, key, value) : undefined;
      if (child && this.isCovered(child)) return undefined;
      try {
        // No shape is worked out for a plain object: the queue reads it faster without one.
        const isPlain = child && !child.declarations && reader.isPlain(child.value);
        shape = isPlain ? undefined : reader.shapeOf(value);
      } catch (error) {
        [shape, value] = ['unreadable', error];
      }
      if (typeof shape !== 'string') {
        if (child?.levelsLeft) return this.enter(child, shape);
        this.hasHitDepth = true;
        return undefined;
      }
    }

    const kind = kindToReport(rules, shape);
    if (kind) this.report(parent, key, kind, value);
    return undefined;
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
    const { value, exceptions, declarations } = frame;
    if (!this.isQuick) this.visits.add(value, frame);

    frame.keysMetBefore = queue.keysMet;
    frame.next = queue.length;
    frame.declared = declarations?.of(value, this.plan.reader);
    if (!contents) queue.addPlain(value as Data, exceptions);
    else if (!frame.declared?.keys.length) queue.addContents(contents, exceptions);
    else queue.addDeclared(value, contents, frame.declared.keys, exceptions);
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
    const keys = this.reported.get(parent.value) ?? new Set();
    if (keys.has(key)) return;
    this.reported.set(parent.value, keys.add(key));
    this.defaults.push({
      trail: { parent: trailOf(parent), key },
      kind,
      value,
      holder: parent.value,
    });
  }

  private refuse(trail: Trail | undefined): never {
    const path = shorten(this.plan.print(trail));
    throw new Misuse(
      `received value goes past the limit of ${OBJECT_LIMIT_TEXT} objects at ${path}. ` +
        'If a getter there makes new objects for ever, leave it out with except or depth',
    );
  }
}
