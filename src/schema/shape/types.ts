// Whether a value is of a variant's type, and how to name that type in a report.
import { isObject } from '../../runtime/is-object';
import { admits } from '../admits';
import { membersOf, takesNull, typeOf } from '../keywords';
import { SERIALISED_TYPE } from '../type-facts';
import type { Variant } from '../unions/variants';

/** JSON has no such values, so a serialiser makes one of these of them. */
const SERIALISED: Readonly<Record<string, readonly string[] | undefined>> = {
  Date: ['string'],
  URL: ['string'],
  bigint: ['string', 'number'],
  Set: ['array'],
  Map: ['object'],
};
/** For a class that only its name is known of. */
const ANY_JSON = ['string', 'number', 'boolean', 'object', 'array'];
const MOST_MEMBERS_NAMED = 8;

/** The JSON types that stand for a JavaScript type in a parsed body. */
function serialisedTypesOf(variant: Variant): readonly string[] | undefined {
  const part = variant.find(({ jsType }) => jsType);
  if (!part?.jsType) return undefined;
  const known = part.keywords[SERIALISED_TYPE];
  return typeof known === 'string' ? [known] : (SERIALISED[part.jsType] ?? ANY_JSON);
}

/** `admits`, which the mapper check asks, and two things that it leaves open for TypeScript's sake. */
export function isOfType(variant: Variant, value: unknown, isJson: boolean): boolean {
  // A name in lower case is a schema library's, for a value that may be anything, such as a `transform`.
  const isUntold = variant.some(
    ({ jsType, types }) => !types && /^(?:transform|custom)$/.test(jsType ?? ''),
  );
  if (value === null) return isUntold || admits(variant, value);
  const serialised = isJson ? serialisedTypesOf(variant) : undefined;
  if (serialised) return serialised.includes(Array.isArray(value) ? 'array' : typeof value);
  if (!admits(variant, value)) return false;

  const isFraction = typeof value === 'number' && !Number.isInteger(value);
  const isRecord = isObject(value) && !Array.isArray(value);
  return variant.every(({ types }) => {
    const others = types?.filter(
      (type) => type !== 'object' && (type !== 'integer' || !isFraction),
    );
    const sort = Array.isArray(value) ? 'array' : typeof value;
    return (
      !others ||
      isRecord ||
      others.includes(sort) ||
      (others.includes('integer') && /number|bigint/.test(sort))
    );
  });
}

/** As in `string | null`, or `"paid" | "void"`. */
export function describeType(variants: readonly Variant[], isJson: boolean): string {
  const names = variants.flatMap((variant) => {
    const members = membersOf(variant)?.map((each) =>
      typeof each === 'bigint' ? `${each}` : JSON.stringify(each),
    );
    const serialised = isJson ? serialisedTypesOf(variant) : undefined;
    const types = variant.findLast((part) => part.types && !part.jsType)?.types;
    const isNamed = variant.some(({ jsType }) => jsType);
    const own = members ?? serialised ?? (isNamed ? [typeOf(variant)] : types);
    return own ? [...own, ...(takesNull(variant) ? ['null'] : [])] : 'a value';
  });
  const all = [...new Set(names)];
  return all.length > MOST_MEMBERS_NAMED
    ? `${all.slice(0, MOST_MEMBERS_NAMED).join(' | ')} | …`
    : all.join(' | ');
}
