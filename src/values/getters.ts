// A getter that only returns a field, as `get id() { return this.props.id }` does, is one property
// with that field, its backing field.
import { textOf } from '../paths/function-text';
import type { Key } from '../paths/trail';
import { prototypeOf, prototypesOf } from './prototypes';

/** For each such getter, the keys that lead from `this` to its backing field. */
export type BackingFields = ReadonlyMap<string, readonly string[]>;

/** @param text The getter's code. Where that is out of sight, as in a `.d.ts` file, `id` goes with `_id`. */
export function backingKeysOf(name: string, text: string | undefined): string[] | undefined {
  if (text === undefined) return [`_${name}`];
  const [, chain] = /^[^{]*\{\s*return\s+this((?:\??\.[\w$]+)+)\s*;?\s*\}$/.exec(text) ?? [];
  return chain?.match(/[\w$]+/g) ?? undefined;
}

/** The getters whose backing field is at this key or below it, each with the keys that are still to come. */
export function gettersThrough(key: Key | symbol, fields: BackingFields): BackingFields {
  if (fields.size === 0) return fields;
  return new Map(
    [...fields].flatMap(([name, [first, ...rest]]) => (first === key ? [[name, rest]] : [])),
  );
}

const NONE: BackingFields = new Map();
const known = new WeakMap<object, BackingFields>();

/** The backing fields of an instance's class. */
export function backingFieldsOf(instance: object): BackingFields {
  const nearest = prototypeOf(instance);
  if (!nearest) return NONE;
  let fields = known.get(nearest);
  if (fields) return fields;
  fields = new Map(
    prototypesOf(instance)
      .reverse()
      .flatMap((prototype) =>
        Object.getOwnPropertyNames(prototype).flatMap((name): [string, string[]][] => {
          const descriptor: { get?: () => unknown } =
            Object.getOwnPropertyDescriptor(prototype, name) ?? {};
          const keys = descriptor.get && backingKeysOf(name, textOf(descriptor.get));
          return keys ? [[name, keys]] : [];
        }),
      ),
  );
  known.set(nearest, fields);
  return fields;
}
