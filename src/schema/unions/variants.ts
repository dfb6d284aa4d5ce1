import { type Parts, Schema, isHeirAmong, isVoid, namesOf } from '../schema';

/**
 * A schema with one branch chosen in each of its unions. `string | null` has two variants, and a
 * schema with no union has one.
 */
export type Variant = Parts;

/** More than any real union has. Unions side by side multiply, so later variants are not tried. */
const MOST_VARIANTS = 1000;

const known = new WeakMap<Schema, readonly Variant[]>();

/** The variants of schemas that all apply to one value, first branches first. */
export function variantsOf(schemas: Parts): readonly Variant[] {
  const only = schemas.length === 1 ? schemas[0] : undefined;
  const cached = only && known.get(only);
  if (cached) return cached;

  const variants: Variant[] = [];
  for (const variant of extend([], schemas, new Set())) {
    if (variants.push(variant) === MOST_VARIANTS) break;
  }
  if (only) known.set(only, variants);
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

function* extend(taken: Parts, more: Parts, decided: ReadonlySet<unknown>): Generator<Parts> {
  const certain = new Set([...taken, ...more.flatMap((schema) => schema.parts)]);
  const parts = [...certain];
  const owner = parts.find(({ unions }) => unions.some((union) => !decided.has(union)));
  const union = owner?.unions.find((each) => !decided.has(each));
  if (!owner || !union) {
    yield [...parts, ...tagsOf(parts)];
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
    yield* extend(parts, [branch, ...apartFrom(rivals, branch)], new Set([...decided, union]));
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
    const pin = new Schema();
    pin.properties.set(discriminator.key, Object.assign(new Schema(), { values: [tag] }));
    return isPinned ? [] : pin;
  });
}
