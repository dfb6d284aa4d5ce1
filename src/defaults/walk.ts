import type { Kind } from '../../types/options';
import { Misuse } from '../misuse';
import { shorten } from '../paths/print';
import type { Key, Trail } from '../paths/trail';
import type { Declared, Plan, Terms } from './plan';
import { isObject } from './primitives';
import { Queue } from './queue';
import { type Default, customShape, kindToReport } from './rules';
import { type Contents, type Data, OBJECT_LIMIT_TEXT, type Shape } from './shape';
import { Visits, covers } from './visits';

export interface WalkResult {
  readonly defaults: readonly Default[];
  readonly lookedAt: number;
}

/** An object that the walk is inside. Its children wait in the queue from `next` to `end`. */
interface Frame extends Terms {
  readonly parent: Frame | undefined;
  readonly level: number;
  readonly key: Key;
  readonly value: object;
  readonly keysMetBefore: number;
  declared: Declared | undefined;
  next: number;
  end: number;
  trail: Trail | undefined;
}

/**
 * To remember every object would cost more than the rest of the walk. So a `quick` walk remembers
 * only the big ones, finds cycles on its own short stack, and gives up on a deep or huge graph.
 * A `census` then remembers all and keeps no finding, which refuses an endless graph in bounded
 * memory. A `full` walk follows it, for the findings.
 */
type Mode = 'quick' | 'census' | 'full';

const QUICK_LEVELS = 32;
/** An object with fewer keys below it is cheaper to walk again than to remember. */
const WORTH_REMEMBERING = 64;

/** Finds every default below the root, in document order. */
export function walk(plan: Plan): WalkResult {
  const quick = new Walk(plan, 'quick');
  if (quick.run()) return quick.result;
  new Walk(plan, 'census').run();
  const full = new Walk(plan, 'full');
  full.run();
  return full.result;
}

class Walk {
  private readonly defaults: Default[] = [];
  private readonly reported = new Map<object, Set<Key>>();
  private readonly visits = new Visits();
  private readonly queue: Queue;
  private readonly isQuick: boolean;

  constructor(
    private readonly plan: Plan,
    private readonly mode: Mode,
  ) {
    this.isQuick = mode === 'quick';
    this.queue = new Queue(plan, this.isQuick ? undefined : (value) => this.visits.meet(value));
  }

  get result(): WalkResult {
    return { defaults: this.defaults, lookedAt: this.queue.lookedAt };
  }

  /** Returns `false` if a quick walk gave up. */
  run(): boolean {
    const { plan, queue, isQuick } = this;
    const shape = plan.reader.shapeOf(plan.root);
    if (typeof shape === 'string') return true;

    let frame: Frame | undefined = this.enter(this.frameOf(undefined, '', plan.root, plan), shape);
    while (frame) {
      if (queue.keyPastLimit !== undefined)
        return !isQuick && this.refuse(frame, queue.keyPastLimit);
      if (isQuick && frame.level > QUICK_LEVELS) return false;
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
    if (rules.isDefault) shape ??= customShape(rules, value, print, trailTo(parent, key));

    if (shape === undefined) {
      const child = isObject(value) ? this.childOf(parent, key, value) : undefined;
      if (child && this.isCovered(child)) return undefined;
      try {
        // No shape is worked out for a plain object: the queue reads it faster without one.
        const isPlain = child && !child.declarations && reader.isPlain(child.value);
        shape = isPlain ? undefined : reader.shapeOf(value);
      } catch (error) {
        [shape, value] = ['unreadable', error];
      }
      if (typeof shape !== 'string')
        return child?.levelsLeft ? this.enter(child, shape) : undefined;
    }

    const kind = kindToReport(rules, shape);
    if (kind) this.report(parent, key, kind, value);
    return undefined;
  }

  private childOf(parent: Frame, key: Key, value: object): Frame {
    return this.frameOf(parent, key, value, {
      exceptions: parent.exceptions?.below(key),
      declarations: parent.declared?.below(key),
      levelsLeft: parent.levelsLeft - 1,
    });
  }

  private frameOf(parent: Frame | undefined, key: Key, value: object, terms: Terms): Frame {
    return {
      parent,
      level: parent ? parent.level + 1 : 0,
      key,
      value,
      exceptions: terms.exceptions,
      declarations: terms.declarations,
      levelsLeft: terms.levelsLeft,
      keysMetBefore: this.queue.keysMet,
      declared: undefined,
      next: this.queue.length,
      end: 0,
      trail: undefined,
    };
  }

  private isCovered(frame: Frame): boolean {
    for (let open = this.isQuick ? frame.parent : undefined; open; open = open.parent) {
      if (open.value === frame.value && covers(open, frame)) return true;
    }
    return this.visits.cover(frame.value, frame);
  }

  private enter(frame: Frame, contents: Contents | undefined): Frame {
    const { queue } = this;
    const { value, exceptions, declarations } = frame;
    if (!this.isQuick) this.visits.add(value, frame);

    frame.declared = declarations?.of(value, this.plan.reader);
    if (!contents) {
      queue.addPlain(value as Data, exceptions);
    } else if (frame.declared?.keys.length) {
      const keys = new Set(contents.keys);
      queue.addContents({ ...contents, keys }, exceptions);
      queue.addNamed(
        value,
        frame.declared.keys.filter((key) => !keys.has(key)),
        exceptions,
      );
    } else {
      queue.addContents(contents, exceptions);
    }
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
    if (this.mode === 'census') return;
    const keys = this.reported.get(parent.value) ?? new Set();
    if (keys.has(key)) return;
    this.reported.set(parent.value, keys.add(key));
    this.defaults.push({ trail: trailTo(parent, key), kind, value, holder: parent.value });
  }

  private refuse(frame: Frame, key: Key): never {
    const path = shorten(this.plan.print(trailTo(frame, key)));
    throw new Misuse(
      `received value goes past the limit of ${OBJECT_LIMIT_TEXT} objects at ${path}. ` +
        'If a getter there makes new objects for ever, leave it out with except or depth',
    );
  }
}

/** Trails are made only for a finding, and once for each frame. */
function trailTo(parent: Frame, key: Key): Trail {
  const bare: Frame[] = [];
  for (let frame = parent; frame.parent && !frame.trail; frame = frame.parent) bare.push(frame);
  for (const frame of bare.reverse()) frame.trail = { parent: frame.parent?.trail, key: frame.key };
  return { parent: parent.trail, key };
}
