import type { Key, Trail } from '../paths/trail';
import type { Declared, Terms } from './plan';

/** An object that the walk is inside. Its children wait in the queue from `next` to `end`. */
export interface Frame extends Terms {
  readonly parent: Frame | undefined;
  readonly level: number;
  readonly key: Key;
  readonly value: object;
  declared: Declared | undefined;
  keysMetBefore: number;
  next: number;
  end: number;
  trail: Trail | undefined;
}

export function frameOf(parent: Frame | undefined, key: Key, value: object, terms: Terms): Frame {
  return {
    parent,
    level: parent ? parent.level + 1 : 0,
    key,
    value,
    patterns: terms.patterns,
    declarations: terms.declarations,
    levelsLeft: terms.levelsLeft,
    declared: undefined,
    keysMetBefore: 0,
    next: 0,
    end: 0,
    trail: undefined,
  };
}

export function childOf(parent: Frame, key: Key, value: object): Frame {
  return frameOf(parent, key, value, {
    patterns: parent.patterns?.below(key),
    declarations: parent.declared?.at(key).declarations,
    levelsLeft: parent.levelsLeft - 1,
  });
}

/** A frame's trail is made only when something asks for it, and then once. */
export function trailOf(frame: Frame): Trail | undefined {
  const bare: Frame[] = [];
  for (let link = frame; link.parent && !link.trail; link = link.parent) bare.push(link);
  for (const link of bare.reverse()) link.trail = { parent: link.parent?.trail, key: link.key };
  return frame.trail;
}
