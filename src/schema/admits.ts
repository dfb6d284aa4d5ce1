import { isObject } from '../runtime/is-object';
import { types } from '../runtime/node';
import { hasMethods } from '../values/prototypes';
import { membersOf, takesNull } from './keywords';
import { namesOf } from './schema';
import type { Variant } from './unions/variants';

/** Whether a value is of a sort that a variant allows, and in its enum. Bounds, formats and properties play no part. */
export function admits(variant: Variant, value: unknown): boolean {
  if (!variant.some(({ types, values, jsType, isNever }) => types ?? values ?? jsType ?? isNever)) {
    return true;
  }
  if (value === undefined) return false;
  if (value === null) return takesNull(variant);
  const members = membersOf(variant);
  if (members) return members.includes(value) || (isObject(value) && members.some(isObject));

  const jsType = variant.find((part) => part.jsType)?.jsType;
  if (jsType) return isOfJsType(value, jsType);
  return variant.every(
    ({ types, isNever }) =>
      !isNever && (types?.some((type) => isOfJsonType(value, type, variant)) ?? true),
  );
}

function isOfJsType(value: unknown, name: string): boolean {
  if (name === 'bigint' || name === 'symbol') return typeof value === name;
  if (name === 'Date') return types.isDate(value);
  if (name === 'Buffer' || /\dArray$/.test(name)) return types.isTypedArray(value);
  if (name === 'Map' || name === 'Set') return isObject(value) && hasMethods(value, 'has');
  // A name in lower case is a schema library's, for a value that may be anything, such as a `transform`.
  return isObject(value) || /^[a-z]/.test(name);
}

function isOfJsonType(value: unknown, type: string, variant: Variant): boolean {
  if (type === 'array') {
    return (
      Array.isArray(value) ||
      (isObject(value) && hasMethods(value, 'indexOf') && !types.isTypedArray(value))
    );
  }
  if (type === 'integer') return typeof value === 'number' || typeof value === 'bigint';
  if (type === 'object') {
    // TypeScript's `{}` takes any value.
    const saysMore =
      namesOf(variant).length > 0 || variant.some(({ otherProperties }) => otherProperties);
    return !saysMore || (isObject(value) && !Array.isArray(value));
  }
  // A JSON Schema has no other word for a date than text with a format.
  const isFormatted = type === 'string' && variant.some(({ keywords }) => keywords.format);
  return typeof value === type || (isFormatted && isObject(value) && hasMethods(value, 'toJSON'));
}
