import { Misuse } from '../errors/misuse';
import { quote } from '../paths/print';
import { isObject } from '../runtime/is-object';
import { URL, unescape } from '../runtime/node';
import type { Keywords } from './schema';
import type { Watch } from './watch';

/** The schema that a reference which starts with `#` points into. */
export interface Resource {
  readonly root: Keywords;
  readonly uri: string;
  /** Up to draft-07 and OpenAPI 3.0, the other keywords beside a `$ref` mean nothing. */
  readonly ignoresSiblings: boolean;
  readonly outer: Resource | undefined;
}

export interface Target {
  readonly value: unknown;
  readonly resource: Resource;
}

/** These hold data, in which `$id` is a word like any other. */
const DATA = new Set(['const', 'enum', 'default', 'example', 'examples']);

export function resourceOf(root: Keywords, outer?: Resource): Resource {
  const { $id, $schema, openapi, swagger } = root;
  const dialect = [$schema, openapi, swagger].find((name) => typeof name === 'string');
  const base = outer?.uri ?? 'schema:/';
  return {
    root,
    uri: typeof $id === 'string' ? absolute($id, base).replace(/#.*/, '') : base,
    ignoresSiblings: dialect
      ? /draft-0|^3\.0|^2\./.test(dialect)
      : (outer?.ignoresSiblings ?? false),
    outer,
  };
}

/** A schema with a name or a dialect of its own is a document within the document. */
export function enter(schema: Keywords, resource: Resource): Resource {
  const { $id, $schema } = schema;
  const isNew = (typeof $id === 'string' && !$id.startsWith('#')) || typeof $schema === 'string';
  return isNew && schema !== resource.root ? resourceOf(schema, resource) : resource;
}

function absolute(reference: string, base: string): string {
  return URL.canParse(reference, base) ? new URL(reference, base).href : reference;
}

/** Follows references within what the user passed. Nothing is fetched. */
export class References {
  /** For each document, its schemas by `$id`, and by `$id#anchor`. Made when a pointer will not do. */
  private readonly indices = new Map<Resource, Map<string, Target>>();

  constructor(private readonly watch: Watch) {}

  resolve(reference: string, from: Resource): Target {
    const target = this.find(reference, from);
    if (target) return target;
    throw new Misuse(
      `the schema's $ref ${quote(reference)} does not resolve. ` +
        'It must point into the object that is passed, as "#/$defs/Order" does, or name an $id there. ' +
        "For a part of an OpenAPI document, pass openApiSchema(document, 'GET /users/{id}')",
    );
  }

  find(reference: string, from: Resource): Target | undefined {
    const [name = '', fragment = ''] = reference.split(/#(.*)/s);
    const isPointer = fragment === '' || fragment.startsWith('/');
    if (name === '' && isPointer) {
      return this.follow(fragment, from) ?? (from.outer && this.find(reference, from.outer));
    }
    const index = this.indexOf(from);
    const uri = name === '' ? from.uri : absolute(name, from.uri);
    // Libraries use a bare `$id` as a name, wherever it stands.
    const named = index.get(uri) ?? index.get(name);
    if (!isPointer) return index.get(`${named?.resource.uri ?? uri}#${fragment}`);
    return named && this.follow(fragment, named.resource);
  }

  /** Its target depends on the way to it. That is settled if the root has the anchor, or only one has. */
  resolveDynamic(reference: string, from: Resource): Target {
    const target = this.resolve(reference, from);
    const anchorOf = ({ value }: Target): unknown =>
      (value as Keywords).$dynamicAnchor ?? (value as Keywords).$recursiveAnchor;
    const anchor = anchorOf(target);
    const rivals = [...this.indexOf(from).values()].filter((each) => anchorOf(each) === anchor);
    if (!anchor || rivals.every(({ value }) => value === target.value)) return target;
    const outermost = rivals.find(({ resource }) => !resource.outer);
    if (outermost) return outermost;
    throw new Misuse(
      `the schema's $dynamicRef ${quote(reference)} has several possible targets. Use $ref for the one that is meant`,
    );
  }

  private follow(pointer: string, start: Resource): Target | undefined {
    let value: unknown = start.root;
    let resource = start;
    for (const step of pointer.split('/').slice(1)) {
      const key = unescape(step).replaceAll('~1', '/').replaceAll('~0', '~');
      value = isObject(value) ? this.watch.single(value, key) : undefined;
      if (isObject(value)) resource = enter(value as Keywords, resource);
    }
    const isSchema = isObject(value) || typeof value === 'boolean' || typeof value === 'function';
    return isSchema ? { value, resource } : undefined;
  }

  private indexOf(from: Resource): Map<string, Target> {
    if (from.outer) return this.indexOf(from.outer);
    let index = this.indices.get(from);
    if (index) return index;
    this.indices.set(from, (index = new Map<string, Target>()));

    const found = new Map<Keywords, Resource>([[from.root, from]]);
    for (const [value, resource] of found) {
      const { $id, $anchor, $dynamicAnchor } = this.watch.whole(value);
      const [id, anchor] = typeof $id === 'string' ? $id.split('#') : [];
      const anchors = [anchor, $anchor, $dynamicAnchor].filter((name) => typeof name === 'string');
      const names = anchors.map((name) => `${resource.uri}#${name}`);
      for (const name of id || value === from.root ? [resource.uri, id ?? '', ...names] : names) {
        if (!index.has(name)) index.set(name, { value, resource });
      }
      for (const [key, child] of Object.entries(value) as [string, Keywords][]) {
        const isData = DATA.has(key) && !(isObject(child) && 'type' in child);
        if (!isObject(child) || isData || found.has(child) || '_zod' in child) continue;
        found.set(child, enter(child, resource));
      }
    }
    return index;
  }
}
