import type { Kind } from '../../types/options';
import { disguiseOfText } from '../defaults/disguises';
import { kindOfPrimitive } from '../defaults/kinds';
import type { Patterns } from '../paths/patterns';
import type { Key } from '../paths/trail';
import { isObject } from '../runtime/is-object';
import { MISSING } from '../values/reader';
import { type Contents, type Data, OBJECT_LIMIT } from '../values/shape';
import type { Frame } from './frame';
import type { Declared, Plan, Slot } from './plan';

/**
 * Reads an object's children in one go. A primitive that is set, as nearly all are, is settled on
 * the spot; only objects and defaults wait here for the walk, in three parallel arrays.
 */
export class Queue {
  readonly keys: Key[] = [];
  readonly values: unknown[] = [];
  /** No kind means that the value has yet to be judged. */
  readonly kinds: (Kind | undefined)[] = [];
  length = 0;

  /** How many keys were met, and how many of them were neither excepted nor methods. */
  keysMet = 0;
  lookedAt = 0;
  hasExcepted = false;
  /** The key of the child that took the count of objects past the limit. */
  keyPastLimit: Key | undefined;
  private objects = 1;
  private owedMet = 0;

  /** @param isNew Tells whether an object counts towards the limit; without it, all do. */
  constructor(
    private readonly plan: Plan,
    private readonly isNew?: (value: object) => boolean,
  ) {}

  /** Adds an object's children, and then the keys that a schema demands and that were not among them. */
  addChildren({ value, patterns, declared }: Frame, contents: Contents | undefined): void {
    this.owedMet = 0;
    if (contents?.form === 'list') this.addList(contents, patterns, declared);
    else if (contents) this.addContents(contents, patterns, declared);
    else this.addPlain(value as Data, patterns, declared);
    if (!declared || this.owedMet === declared.keys.length) return;

    const { reader } = this.plan;
    const met = new Set(Array.from(reader.keysOf(value), String));
    for (const key of declared.keys) {
      if (met.has(String(key)) || this.skips(key, patterns)) continue;
      try {
        const child = reader.read(value, key);
        if (child === MISSING) this.push(key, undefined, 'missing');
        else this.add(key, child, declared.at(key));
      } catch (error) {
        this.push(key, error, 'unreadable');
      }
    }
  }

  private addPlain(
    object: Data,
    patterns: Patterns | undefined,
    declared: Declared | undefined,
  ): void {
    // V8 reads `object[key]` with no look-up at all, but only inside the `for…in` itself.
    for (const key in object) {
      const slot = declared?.at(key);
      if (slot?.isOwed) this.owedMet++;
      if (this.skips(key, patterns)) continue;
      try {
        this.add(key, object[key], slot);
      } catch (error) {
        this.push(key, error, 'unreadable');
      }
    }
  }

  private addList(
    { data }: Contents,
    patterns: Patterns | undefined,
    declared: Declared | undefined,
  ): void {
    const elements = data as unknown as readonly unknown[];
    for (let index = 0; index < elements.length && this.keyPastLimit === undefined; index++) {
      const slot = declared?.at(index);
      if (slot?.isOwed) this.owedMet++;
      if (this.skips(index, patterns)) continue;
      try {
        const value = elements[index];
        if (value === undefined && !(index in elements)) this.addMissing(index);
        else this.add(index, value, slot);
      } catch (error) {
        this.push(index, error, 'unreadable');
      }
    }
  }

  private addContents(
    { keys, data }: Contents,
    patterns: Patterns | undefined,
    declared: Declared | undefined,
  ): void {
    for (const key of keys) {
      if (this.keyPastLimit !== undefined) return;
      const slot = declared?.at(key);
      if (slot?.isOwed) this.owedMet++;
      if (this.skips(key, patterns)) continue;
      try {
        this.add(key, data[key], slot);
      } catch (error) {
        this.push(key, error, 'unreadable');
      }
    }
  }

  private skips(key: Key, patterns: Patterns | undefined): boolean {
    this.keysMet++;
    if (!patterns?.below(key)?.isExcepted) return false;
    return (this.hasExcepted = true);
  }

  private add(key: Key, value: unknown, slot: Slot | undefined): void {
    if (isObject(value)) {
      if (!this.isNew || this.isNew(value)) this.count(key);
      this.push(key, value, undefined);
    } else if (typeof value === 'function' && typeof key === 'string') {
      return;
    } else if (this.plan.rules.isDefault || slot?.declarations?.mayDemandNames) {
      this.push(key, value, undefined);
    } else {
      const { allow, disguised } = this.plan.rules;
      let kind = kindOfPrimitive(value);
      if (disguised && typeof value === 'string') kind ??= disguiseOfText(value);
      if (kind === undefined || allow.includes(kind)) this.lookedAt++;
      else this.push(key, value, kind);
    }
  }

  /** A hole counts as an object, since a few bytes of array can have four billion. */
  private addMissing(index: Key): void {
    this.count(index);
    this.push(index, undefined, 'missing');
  }

  private count(key: Key): void {
    if (++this.objects > OBJECT_LIMIT) this.keyPastLimit ??= key;
  }

  private push(key: Key, value: unknown, kind: Kind | undefined): void {
    const index = this.length++;
    this.keys[index] = key;
    this.values[index] = value;
    this.kinds[index] = kind;
    this.lookedAt++;
  }
}
