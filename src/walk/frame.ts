import type { Key, Trail } from '../paths/trail';
import type { Declared, Terms } from './plan';

type Writable<T> = { -readonly [Name in keyof T]: T[Name] };

/** An object that the walk is inside. Its children wait in the queue from `next` to `end`. */
export interface Frame extends Writable<Terms> {
  readonly parent: Frame | undefined;
  readonly level: number;
  key: Key;
  value: object;
  declared: Declared | undefined;
  keysMetBefore: number;
  next: number;
  end: number;
  trail: Trail | undefined;
  child: Frame | undefined;
}

export function frameOf(parent: Frame | undefined, value: object, terms: Terms): Frame {
  return {
    parent,
    level: parent ? parent.level + 1 : 0,
    key: '',
    value,
    patterns: terms.patterns,
    declarations: terms.declarations,
    levelsLeft: terms.levelsLeft,
    declared: undefined,
    keysMetBefore: 0,
    next: 0,
    end: 0,
    trail: undefined,
    child: undefined,
  };
}

/** Only one child is open at a time, so all share one frame. A new one for each costs a tenth of the walk. */
export function childOf(parent: Frame, key: Key, value: object): Frame {
  const child = (parent.child ??= frameOf(parent, value, parent));
  child.key = key;
  child.value = value;
  child.patterns = parent.patterns?.below(key);
  child.declarations = parent.declared?.at(key).declarations;
  child.levelsLeft = parent.levelsLeft - 1;
  child.trail = undefined;
  return child;
}

/** A frame's trail is made only when something asks for it, and then once. */
export function trailOf(frame: Frame): Trail | undefined {
  const bare: Frame[] = [];
  for (let link = frame; link.parent && !link.trail; link = link.parent) bare.push(link);
  for (const link of bare.reverse()) link.trail = { parent: link.parent?.trail, key: link.key };
  return frame.trail;
}
