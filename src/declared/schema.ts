import { Misuse, NothingToCheck } from '../misuse';
import type { Key } from '../paths/trail';
import type { Reader } from '../values/reader';
import type { Declarations, Declared } from '../walk/plan';
import { type Branch, Branches } from './branches';
import { type JsonSchema, keysOf, reachableFrom } from './json-schema';
import { toJsonSchema } from './standard-schema';
import { type Candidate, candidateOf, containerTypeOf, fitsContainer, narrow } from './union';

/** Reads the `schema` option. */
export function compileSchema(source: object): Union {
  const document = toJsonSchema(source);
  const schemas = reachableFrom(document);
  if (schemas.every((schema) => keysOf(schema).length === 0)) {
    throw new Misuse('the schema declares no properties', { label: 'Schema', value: document });
  }
  const unions = new Unions(document, schemas);
  return unions.of(unions.branches.of(document));
}

/** Hands out one object for each distinct set of branches, as the walk needs to end cycles. */
class Unions {
  readonly branches: Branches;
  private readonly ids: ReadonlyMap<JsonSchema, number>;
  private readonly known = new Map<string, Union>();

  constructor(document: object, schemas: readonly JsonSchema[]) {
    this.branches = new Branches(document);
    this.ids = new Map(schemas.map((schema, id) => [schema, id]));
  }

  of(branches: readonly Branch[]): Union {
    const signatureOf = (branch: Branch): string =>
      branch
        .map((each) => this.ids.get(each))
        .sort()
        .join();
    const distinct = new Map(branches.map((branch) => [signatureOf(branch), branch]));
    const signature = [...distinct.keys()].sort().join('|');
    const union = this.known.get(signature) ?? new Union([...distinct.values()], this);
    this.known.set(signature, union);
    return union;
  }
}

/** The branches that may apply at one place. It declares what all of them do. */
class Union implements Declarations, Declared {
  readonly keys: readonly Key[];
  private readonly candidates: readonly Candidate[];
  private readonly children = new Map<Key, Union | undefined>();
  /** All indices from here on have the same schema. */
  private readonly firstOfRest: number;

  constructor(
    branches: readonly Branch[],
    private readonly unions: Unions,
  ) {
    this.candidates = branches.map((branch) => candidateOf(branch, unions.branches));
    const named = this.candidates.flatMap(({ properties }) => [...properties.keys()]);
    this.keys = [...new Set(named)].filter((key) =>
      this.candidates.every(({ properties }) => properties.has(key)),
    );
    this.firstOfRest = Math.max(-1, ...named.filter((key) => typeof key === 'number')) + 1;
  }

  /** A schema for the wrong sort of value would be passed over without a word. */
  ensureDescribes(root: object, reader: Reader): void {
    const type = containerTypeOf(root, reader);
    if (this.candidates.some(({ branch }) => fitsContainer(branch, type))) return;
    throw new NothingToCheck(`is an ${type}, which is not what the schema describes`, root);
  }

  of(value: object, reader: Reader): Declared {
    if (this.candidates.length === 1) return this;
    return this.unions.of(narrow(this.candidates, value, reader).map(({ branch }) => branch));
  }

  below(given: Key): Declarations | undefined {
    const key = typeof given === 'number' && given > this.firstOfRest ? this.firstOfRest : given;
    if (!this.children.has(key)) {
      const branches = this.candidates.flatMap(({ branch }) =>
        this.unions.branches.at(branch, key),
      );
      const saysNothing = branches.every(({ length }) => length === 0);
      this.children.set(key, saysNothing ? undefined : this.unions.of(branches));
    }
    return this.children.get(key);
  }
}
