import { type Parts, Schema, isHeirAmong, isVoid, namesOf } from '../schema/schema';

/** More than any real union has. Unions side by side multiply, and only the first ways are tried. */
const MOST_WAYS = 1000;

/** The ways through the unions of some schemas, first branches first, as far as they are asked for. */
export function* waysThrough(schemas: Parts): Generator<Parts> {
  let count = 0;
  for (const way of extend([], schemas, new Set())) {
    yield way;
    if (++count === MOST_WAYS) return;
  }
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

  // The branch may have been asked for, itself or as a child that extends this parent.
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

/** Forbids what would make a value fit a branch of a `oneOf` that asks for nothing but keys. */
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

/** The JSON type that a way asks for, or the name of a JavaScript type. A set value is preferred. */
export function typeOf(parts: Parts): string {
  const jsType = parts.find((part) => part.jsType)?.jsType;
  if (jsType) return jsType;
  const lists = parts.flatMap(({ types }) => (types ? [types] : []));
  const fits = (type: string): boolean =>
    lists.every(
      (types) => types.includes(type) || (type === 'integer' && types.includes('number')),
    );
  const types = lists.flat().filter(fits);
  if (lists.length > 0) return types.find((type) => type !== 'null') ?? types[0] ?? 'never';

  const has = (pattern: RegExp): boolean =>
    parts.some(({ keywords }) => Object.keys(keywords).some((name) => pattern.test(name)));
  if (namesOf(parts).length > 0 || has(/[pP]roperties$/)) return 'object';
  if (has(/[iI]tems$/)) return 'array';
  return has(/[mM](?:in|ax)imum$|^multipleOf$/) ? 'number' : 'string';
}

/** The members that all of a way's `enum`s and `const`s share, if it has any. */
export function membersOf(parts: Parts): readonly unknown[] | undefined {
  const [first, ...others] = parts.flatMap(({ values }) => (values ? [values] : []));
  const members = first?.filter((value) =>
    others.every((values) => typeof value === 'object' || values.includes(value)),
  );
  return typeOf(parts) === 'bigint' ? members?.map((value) => BigInt(value as number)) : members;
}

export function takesNull(parts: Parts): boolean {
  const isTyped = parts.some(({ types, values }) => types ?? values);
  return (
    parts.some(({ keywords }) => keywords.nullable === true) ||
    (isTyped &&
      parts.every(
        ({ isNever, types, values }) =>
          !isNever && (types?.includes('null') ?? true) && (values?.includes(null) ?? true),
      ))
  );
}

/** The tightest value that the parts give to a keyword such as `maxItems`. */
export function limitOf(parts: Parts, keyword: `${'min' | 'max'}${string}`): number {
  const limits = parts
    .map(({ keywords }) => keywords[keyword])
    .filter((limit) => typeof limit === 'number');
  return keyword.startsWith('min') ? Math.max(0, ...limits) : Math.min(Infinity, ...limits);
}

export function isContainer(parts: Parts): boolean {
  return /^(?:object|array|Map|Set)$/.test(typeOf(parts)) && !membersOf(parts);
}

/** How many of these containers are of one type with this one: they share all that says what it holds. */
export function timesAmong(around: readonly Parts[], way: Parts): number {
  const identity = way.filter(
    ({ properties, patterns, positions, otherProperties, otherItems }) =>
      properties.size + patterns.length + positions.length > 0 || (otherProperties ?? otherItems),
  );
  const isSame = (outer: Parts): boolean => identity.every((part) => outer.includes(part));
  return identity.length > 0 ? around.filter(isSame).length : 0;
}

/** Whether a path through these containers has come back to the type of a record. */
export function hasReturned(around: readonly Parts[]): boolean {
  return around.some(
    (way, depth) => namesOf(way).length > 0 && timesAmong(around.slice(0, depth), way) > 0,
  );
}
