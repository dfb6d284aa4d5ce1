import { type Parts, Schema, isHeirAmong, isVoid, namesOf } from '../schema';

/**
 * A schema with one branch chosen in each of its unions. `string | null` has two variants, and a
 * schema with no union has one.
 */
export type Variant = Parts;

/** More than any real union has. Unions side by side multiply, so later variants are not tried. */
const MOST_VARIANTS = 1000;

/** What is added to the branches of a variant, to keep it apart from the others. */
interface Marks {
  readonly ofBranch: (rivals: Parts, branch: Schema) => Parts;
  readonly ofTags: (parts: Parts) => Parts;
}

const FOR_MAKING: Marks = { ofBranch: apartFrom, ofTags: tagsOf };
const FOR_JUDGING: Marks = { ofBranch: () => [], ofTags: allowedTagsOf };

const known = new WeakMap<Schema, readonly Variant[]>();

/** The variants of schemas that all apply to one value, first branches first. A value made from one fits no other. */
export function variantsOf(schemas: Parts): readonly Variant[] {
  const only = schemas.length === 1 ? schemas[0] : undefined;
  const variants = (only && known.get(only)) ?? listVariants(schemas, FOR_MAKING);
  if (only) known.set(only, variants);
  return variants;
}

/** The same for a value in hand, which may fit two branches, and have any tag that names its own. */
export function lenientVariantsOf(schemas: Parts): readonly Variant[] {
  return listVariants(schemas, FOR_JUDGING);
}

function listVariants(schemas: Parts, marks: Marks): Variant[] {
  const variants: Variant[] = [];
  for (const variant of extend([], schemas, new Set(), marks)) {
    if (variants.push(variant) === MOST_VARIANTS) break;
  }
  return variants;
}

/** Remembers the answers to a question about variants, which `filled` asks for each value. */
export function perVariant<Answer>(ask: (variant: Variant) => Answer): typeof ask {
  const answers = new WeakMap<Variant, { readonly answer: Answer }>();
  return (variant) => {
    let entry = answers.get(variant);
    if (!entry) answers.set(variant, (entry = { answer: ask(variant) }));
    return entry.answer;
  };
}

function* extend(
  taken: Parts,
  more: Parts,
  decided: ReadonlySet<unknown>,
  marks: Marks,
): Generator<Parts> {
  const certain = new Set([...taken, ...more.flatMap((schema) => schema.parts)]);
  const parts = [...certain];
  const owner = parts.find(({ unions }) => unions.some((union) => !decided.has(union)));
  const union = owner?.unions.find((each) => !decided.has(each));
  if (!owner || !union) {
    yield [...parts, ...marks.ofTags(parts)];
    return;
  }

  // There is no choice if a branch is already among the parts, as when a `Cat` extends a `Pet`
  // whose own `oneOf` lists `Cat`.
  const settled = union.branches.find(
    (branch) =>
      (certain.has(branch) && !branch.parts.includes(owner)) || isHeirAmong(certain, branch, owner),
  );
  const branches = settled
    ? [settled]
    : union.branches.toSorted((a, b) => Number(isVoid(a.parts)) - Number(isVoid(b.parts)));
  for (const branch of branches) {
    const rivals = union.isExclusive ? union.branches.filter((other) => other !== branch) : [];
    yield* extend(
      parts,
      [branch, ...marks.ofBranch(rivals, branch)],
      new Set([...decided, union]),
      marks,
    );
  }
}

/** For `oneOf: [{ required: ['a'] }, { required: ['b'] }]`, the first variant must not have `b`. */
function apartFrom(rivals: Parts, branch: Schema): Parts {
  const names = namesOf(branch.parts);
  const exclusions = rivals
    .filter(({ properties, all, unions }) => properties.size + all.length + unions.length === 0)
    .flatMap(({ required }) => required.filter((key) => !names.includes(key)).map((key) => [key]));
  return exclusions.length > 0 ? [Object.assign(new Schema(), { exclusions })] : [];
}

/** Pins a discriminator's property to the name of the most specific schema among the parts. */
function tagsOf(parts: Parts): Parts {
  return parts.flatMap(({ discriminator }) => {
    const named = [...(discriminator?.targets ?? [])].filter(([, target]) =>
      parts.includes(target),
    );
    const [[tag] = []] = named.sort(([, a], [, b]) => b.parts.length - a.parts.length);
    if (!discriminator || tag === undefined) return [];
    const isPinned = parts.some(({ properties }) =>
      properties
        .get(discriminator.key)
        ?.parts.some(({ values }) => values && !values.includes(tag)),
    );
    return isPinned ? [] : pinned(discriminator.key, [tag]);
  });
}

/** A tag must name its branch only where it chooses one. A `Dog` that extends a `Pet` may have any. */
function allowedTagsOf(parts: Parts): Parts {
  return parts.flatMap(({ discriminator, unions }) => {
    if (!discriminator || unions.length === 0) return [];
    const { key, targets } = discriminator;
    const taken = [...targets.values()].filter((target) => parts.includes(target));
    const tags = [...targets]
      .filter(([, target]) => taken.every((each) => target.parts.includes(each)))
      .map(([tag]) => tag);
    const hasOwnMembers = parts.some(({ properties }) =>
      properties.get(key)?.parts.some(({ values }) => values),
    );
    return taken.length === 0 || hasOwnMembers ? [] : pinned(key, tags);
  });
}

function pinned(key: string, values: readonly string[]): Schema {
  const pin = new Schema();
  pin.properties.set(key, Object.assign(new Schema(), { values }));
  return pin;
}
