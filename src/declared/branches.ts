import { isObject } from '../is-object';
import type { Key } from '../paths/trail';
import { type JsonSchema, listOf, resolve, schemasAt } from './json-schema';

/** One way through a schema's unions: schemas that all apply, their combinators spelled out. */
export type Branch = readonly JsonSchema[];

/** Rewrites the schemas of one document as flat lists of branches. */
export class Branches {
  private readonly known = new Map<unknown, readonly Branch[]>();

  constructor(private readonly document: object) {}

  of(schema: unknown): readonly Branch[] {
    if (!isObject(schema)) return [[]];
    let branches = this.known.get(schema);
    if (!branches) {
      // A schema that includes itself, with no property in between, adds nothing the second time.
      this.known.set(schema, [[]]);
      this.known.set(schema, (branches = this.spellOut(schema)));
    }
    return branches;
  }

  /** The branches of one property or element. */
  at(branch: Branch, key: Key): readonly Branch[] {
    return allOf(branch.flatMap((schema) => schemasAt(schema, key)).map((each) => this.of(each)));
  }

  private spellOut(schema: JsonSchema): readonly Branch[] {
    const unions = [schema.anyOf, schema.oneOf].map(listOf).filter(({ length }) => length > 0);
    return allOf([
      typeof schema.$ref === 'string' ? this.of(resolve(schema.$ref, this.document)) : [[]],
      ...listOf(schema.allOf).map((part) => this.of(part)),
      [[schema]],
      ...unions.map((members) => members.flatMap((member) => this.of(member))),
    ]);
  }
}

/** Every way to take one branch from each part. */
function allOf(parts: readonly (readonly Branch[])[]): readonly Branch[] {
  return parts.reduce(
    (branches, part) =>
      branches.flatMap((branch) => part.map((more) => [...new Set([...branch, ...more])])),
    [[]],
  );
}
