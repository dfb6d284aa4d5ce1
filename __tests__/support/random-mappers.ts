// Mappers with any number of faults, on keys that are hard to print.
import fc from 'fast-check';

const KEYS = [
  'id',
  'name',
  'a',
  'b',
  'c',
  'd',
  'e',
  'f',
  "it's",
  'say "hi"',
  'back\\slash',
  'x.y',
  '!not',
  '*',
  'new\nline',
  'é',
  'k'.repeat(170),
];

/** What a mapper does with one field, given its value and that of its neighbour. */
const FATES = {
  copied: (value) => value,
  dropped: undefined,
  forgotten: () => undefined,
  zeroed: () => 0,
  lost: (value) => value || null,
  added: (value) => value + 1,
  crossed: (_, neighbour) => (typeof neighbour === 'number' ? neighbour : 1),
  leaked: (value) => value,
};

const { fields } = fc.letrec((tie) => ({
  fields: fc.uniqueArray(
    fc.record({
      key: fc.constantFrom(...KEYS),
      fate: fc.constantFrom(...Object.keys(FATES), ...Array(9).fill('dropped')),
      isOptional: fc.boolean(),
      isList: fc.boolean(),
      isInDrops: fc.nat(7).map((n) => n === 0),
      inner: fc.oneof(
        { maxDepth: 2, depthIdentifier: 'fields' },
        { arbitrary: fc.constant(undefined), weight: 5 },
        { arbitrary: tie('fields'), weight: 1 },
      ),
    }),
    { selector: ({ key }) => key, minLength: 1, maxLength: 12, size: 'max' },
  ),
}));

const isDeclared = ({ fate, inner }) => inner || (fate !== 'dropped' && fate !== 'leaked');

function schemaOf(list, isResult) {
  const shown = list.filter((field) => !isResult || isDeclared(field));
  const schemaOfField = ({ inner, isList }) =>
    !inner
      ? { type: 'number' }
      : isList
        ? { type: 'array', items: schemaOf(inner, isResult) }
        : schemaOf(inner, isResult);
  return {
    type: 'object',
    properties: Object.fromEntries([
      ['kept', { type: 'number' }],
      ...shown.map((field) => [field.key, schemaOfField(field)]),
    ]),
    required: ['kept', ...shown.filter(({ isOptional }) => !isOptional).map(({ key }) => key)],
  };
}

function typeOf({ type, items, properties, required }) {
  if (!properties) return items ? `${typeOf(items)}[]` : type;
  const members = Object.entries(properties).map(
    ([key, each]) => `${JSON.stringify(key)}${required.includes(key) ? '' : '?'}: ${typeOf(each)}`,
  );
  return `{ ${members.join('; ')} }`;
}

function map(list, source) {
  const entries = list.flatMap(({ key, fate, inner, isList }, index) => {
    const value = source[key];
    if (inner) {
      return [[key, value && (isList ? value.map((each) => map(inner, each)) : map(inner, value))]];
    }
    return FATES[fate] ? [[key, FATES[fate](value, source[list[index + 1]?.key])]] : [];
  });
  return { kept: source.kept, ...Object.fromEntries(entries) };
}

export const faultyMappers = fc
  .tuple(
    fields,
    fc.constantFrom({}, {}, { allow: ['null'] }, { allow: { kept: ['zero'] } }, { skip: ['kept'] }),
  )
  .map(([list, options]) => {
    const source = schemaOf(list, false);
    const schema = schemaOf(list, true);
    const drops = list
      .filter(({ isInDrops }) => isInDrops)
      .map(({ key }) => (/^\w+$/.test(key) ? key : `[${JSON.stringify(key)}]`));
    return {
      mapper: (row) => map(list, row),
      source,
      schema,
      options: { ...options, ...(drops.length > 0 && { drops }) },
      type: `(source: ${typeOf(source)}) => ${typeOf(schema)}`,
    };
  });
