// Builds complete instances of a JSON Schema, and shares no code with the package's reader.
const SAMPLES = { string: 'text', number: 1.5, integer: 1, boolean: true, null: null };

/**
 * @param variant Which branch of each union to take, counted round.
 * @returns The instance, each object and each declared property in it, and the size of the widest union met.
 */
export function completeInstance(root, document, variant) {
  const properties = [];
  const objects = [];
  let widest = 1;
  const resolve = (reference) =>
    reference
      .split('/')
      .slice(1)
      .reduce((at, step) => at[decodeURIComponent(step).replaceAll('~1', '/')], document);

  function flatten(schema, into) {
    if (typeof schema !== 'object' || into.parts.includes(schema)) return into;
    into.parts.push(schema);
    if (schema.$ref) return flatten(resolve(schema.$ref), into);
    schema.allOf?.forEach((part) => flatten(part, into));
    for (const union of [schema.oneOf, schema.anyOf]) {
      const branches = union?.filter(({ type }) => type !== 'null') ?? [];
      const isTaken = branches.some(({ $ref }) => $ref && into.parts.includes(resolve($ref)));
      if (branches.length === 0 || isTaken) continue;
      const branch = branches[variant % branches.length];
      widest = Math.max(widest, branches.length);
      into.isUnion ||= branches.length > 1;
      if (schema.discriminator && branch.$ref) {
        const { propertyName, mapping = {} } = schema.discriminator;
        const name = branch.$ref.split('/').at(-1);
        const tag = Object.keys(mapping).find((key) => [branch.$ref, name].includes(mapping[key]));
        into.tags[propertyName] = tag ?? name;
      }
      flatten(branch, into);
    }
    return into;
  }

  function build(schemas, path, ancestors, wasInUnion) {
    const flat = { parts: [], tags: {}, isUnion: wasInUnion };
    schemas.forEach((schema) => flatten(schema, flat));
    const { tags, isUnion } = flat;
    const parts = flat.parts.filter(({ $ref }) => !$ref);
    const all = (keyword) => parts.flatMap((part) => (keyword in part ? [part[keyword]] : []));
    const isContainer = (part) => part.properties || part.items;
    if (parts.some((part) => isContainer(part) && ancestors.includes(part))) return null;
    const inner = (next, at) => build(next, at, [...ancestors, ...parts], isUnion);

    const values = [...all('const').map((value) => [value]), ...all('enum')];
    if (values.length > 0) {
      return values[0].find((one) => values.every((list) => list.includes(one)));
    }
    const types = all('type').map((type) => [type].flat());
    const shared = types[0]?.filter((type) => types.every((list) => list.includes(type))) ?? [];
    const type = shared.find((name) => name !== 'null') ?? shared[0];
    if (type === 'array' || (!type && all('items').length > 0)) {
      return [inner(all('items'), `${path}[0]`)];
    }

    const names = [
      ...all('properties').flatMap(Object.keys),
      ...all('required').filter(Array.isArray).flat(),
    ];
    if (type ? type !== 'object' : names.length === 0) {
      return type in SAMPLES ? SAMPLES[type] : 'text';
    }
    const holder = {};
    objects.push({ holder, path, parts, isInUnion: isUnion });
    for (const key of new Set(names)) {
      const next = all('properties').flatMap((each) => each[key] ?? []);
      if (next.some((each) => each.writeOnly || (each.$ref && resolve(each.$ref).writeOnly))) {
        continue;
      }
      const at = /^[a-z_$][\w$]*$/i.test(key)
        ? `${path}${path && '.'}${key}`
        : `${path}[${JSON.stringify(key)}]`;
      holder[key] = tags[key] ?? inner(next, at);
      properties.push({ holder, key, path: at, isInUnion: isUnion });
    }
    return holder;
  }

  const instance = build([root], '', [], false);
  return { instance, objects, properties, widest };
}
