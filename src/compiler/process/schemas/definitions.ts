import { isObject } from '../../../runtime/is-object';

export type Json = Record<string, unknown>;

/** Writes a graph of schemas as one document. Those that are given a name go under `$defs`. */
export function documentOf(
  root: unknown,
  named: ReadonlyMap<Json, string>,
  keywordsAtTop: Json,
): string {
  const names = new Map<unknown, string>();
  const taken = new Set<string>();
  for (const [schema, wanted] of named) {
    const base = wanted.replace(/[^\w$]/g, '_');
    let name = base;
    for (let copy = 2; taken.has(name); copy++) name = `${base}${copy}`;
    taken.add(name);
    names.set(schema, name);
  }

  const refer = (value: unknown): unknown => {
    const name = names.get(value);
    return name === undefined ? value : { $ref: `#/$defs/${name}` };
  };
  // Each definition is copied, or `refer` would turn it into a reference to itself.
  const $defs = Object.fromEntries(
    [...names].map(([schema, name]) => [name, { ...(schema as Json) }]),
  );
  const top = refer(root);
  const document = isObject(top)
    ? { ...top, ...keywordsAtTop, ...(names.size > 0 && { $defs }) }
    : top;
  return JSON.stringify(document, (_, value) => refer(value));
}
