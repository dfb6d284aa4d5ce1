import type { Kind } from '../../types/options';
import { disguiseOfText } from '../defaults/disguises';
import { kindOfPrimitive } from '../defaults/kinds';
import { isObject } from '../is-object';
import type { Patterns } from '../paths/patterns';
import type { Key } from '../paths/trail';
import { MISSING } from '../values/reader';
import { type Contents, type Data, OBJECT_LIMIT } from '../values/shape';
import type { Plan } from './plan';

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

  /** @param isNew Tells whether an object counts towards the limit; without it, all do. */
  constructor(
    private readonly plan: Plan,
    private readonly isNew?: (value: object) => boolean,
  ) {}

  addPlain(object: Data, patterns: Patterns | undefined): void {
    // V8 reads `object[key]` with no look-up at all, but only inside the `for…in` itself.
    for (const key in object) {
      if (this.skips(key, patterns)) continue;
      try {
        this.add(key, object[key]);
      } catch (error) {
        this.push(key, error, 'unreadable');
      }
    }
  }

  addContents({ form, keys, data }: Contents, patterns: Patterns | undefined): void {
    for (const key of keys) {
      if (this.keyPastLimit !== undefined) return;
      if (this.skips(key, patterns)) continue;
      try {
        const value = data[key];
        if (form === 'list' && value === undefined && !(key in data)) this.addMissing(key);
        else this.add(key, value);
      } catch (error) {
        this.push(key, error, 'unreadable');
      }
    }
  }

  /** Adds the contents, and then the declared keys that are not among them and so may be missing. */
  addDeclared(
    holder: object,
    contents: Contents,
    declared: readonly Key[],
    patterns: Patterns | undefined,
  ): void {
    const keys = new Set(contents.keys);
    this.addContents({ form: contents.form, keys, data: contents.data }, patterns);
    for (const key of declared) {
      if (keys.has(key) || this.skips(key, patterns)) continue;
      try {
        const value = this.plan.reader.read(holder, key);
        if (value === MISSING) this.push(key, undefined, 'missing');
        else this.add(key, value);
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

  private add(key: Key, value: unknown): void {
    if (isObject(value)) {
      if (!this.isNew || this.isNew(value)) this.count(key);
      this.push(key, value, undefined);
    } else if (typeof value === 'function' && typeof key === 'string') {
      return;
    } else if (this.plan.rules.isDefault) {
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
