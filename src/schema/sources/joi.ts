import { isObject } from '../../runtime/is-object';
import type { Keywords } from '../schema';

interface Description {
  readonly flags?: { readonly presence?: string; readonly result?: string };
  readonly keys?: Readonly<Record<string, Description>>;
  readonly items?: readonly Description[];
  readonly ordered?: readonly Description[];
  readonly matches?: readonly { readonly schema?: Description }[];
}

/** Joi's converter lists a forbidden or stripped key like any other. Its description knows better. */
export function withoutForbiddenKeys(schema: Keywords, source: object): Keywords {
  return prune(schema, (source as { describe(): Description }).describe()) as Keywords;
}

function prune(given: unknown, description: Description | undefined): unknown {
  if (!isObject(given) || !description) return given;
  const { flags, keys, items = [], ordered = [], matches = [] } = description;
  if (flags?.presence === 'forbidden' || flags?.result === 'strip') return false;

  const schema = { ...given } as Record<string, unknown>;
  const pairUp = (list: unknown, members: readonly (Description | undefined)[]): unknown =>
    (list as unknown[]).map((member, index) => prune(member, members[index]));
  const alternatives = matches.map((match) => match.schema);

  if (keys && isObject(schema.properties)) {
    const pruned = Object.entries(schema.properties).map(([key, each]) => [
      key,
      prune(each, keys[key]),
    ]);
    schema.properties = Object.fromEntries(pruned);
  }
  if (schema.prefixItems) schema.prefixItems = pairUp(schema.prefixItems, ordered);
  if (schema.items) {
    schema.items = prune(
      schema.items,
      items.length > 1 ? { matches: items.map((each) => ({ schema: each })) } : items[0],
    );
  }
  for (const name of ['anyOf', 'oneOf', 'allOf'].filter((each) => schema[each])) {
    // A schema that also allows some other value is the first branch of a union.
    schema[name] = pairUp(schema[name], matches.length > 0 ? alternatives : [description]);
  }
  return schema;
}
