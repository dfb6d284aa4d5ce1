type Data = Readonly<Record<string, unknown>>;

/** Remembers what was read from objects that their owner may change, and can tell if it has. */
export class Watch {
  /** Each object's keys and values, in turn. */
  private readonly wholes = new Map<Data, readonly unknown[]>();
  private readonly singles: (readonly [Data, string, unknown])[] = [];

  private isVolatile = false;

  /** Notes that something was read which cannot be watched. */
  distrust(): void {
    this.isVolatile = true;
  }

  whole<Value extends object>(object: Value): Value {
    const entries: unknown[] = [];
    for (const key in object) entries.push(key, object[key]);
    this.wholes.set(object as Data, entries);
    return object;
  }

  /** For one step through a big document. */
  single(object: object, key: string): unknown {
    const value = (object as Data)[key];
    this.singles.push([object as Data, key, value]);
    return Object.hasOwn(object, key) ? value : undefined;
  }

  get isUnchanged(): boolean {
    for (const [object, entries] of this.wholes) {
      let index = 0;
      for (const key in object) {
        if (entries[index++] !== key || entries[index++] !== object[key]) return false;
      }
      if (index !== entries.length) return false;
    }
    return !this.isVolatile && this.singles.every(([object, key, value]) => object[key] === value);
  }
}
