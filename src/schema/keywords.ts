// What the keywords of one variant say when they are taken together.
import { type Parts, namesOf } from './schema';
import { BACKING_FIELDS } from './type-facts';
import { perVariant } from './unions/variants';
import { boundOf } from './validate';

/** The JSON type that is asked for, or the name of a JavaScript type. Any type comes before `null`. */
export const typeOf = perVariant((parts): string => {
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
});

/** The members that all its `enum`s and `const`s share, if it has any. */
export const membersOf = perVariant((parts): readonly unknown[] | undefined => {
  const [first, ...others] = parts.flatMap(({ values }) => (values ? [values] : []));
  const members = first?.filter((value) =>
    others.every((values) => typeof value === 'object' || values.includes(value)),
  );
  return typeOf(parts) === 'bigint' ? members?.map((value) => BigInt(value as number)) : members;
});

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

/** The lowest and the highest number that the bounds name. */
export function rangeOf(parts: Parts): [low: number, high: number] {
  const limits = (side: 'Minimum' | 'Maximum'): number[] =>
    parts.flatMap(({ keywords }) => boundOf(keywords, side).map(({ limit }) => limit));
  return [Math.max(-Infinity, ...limits('Minimum')), Math.min(Infinity, ...limits('Maximum'))];
}

export function patternsIn(parts: Parts): string[] {
  return parts.map(({ keywords }) => keywords.pattern).filter((each) => typeof each === 'string');
}

/** For each getter that only returns a field, the keys that lead to that field. */
export const backingFieldsIn = perVariant(
  (parts) =>
    new Map(
      parts.flatMap(({ keywords }) =>
        Object.entries((keywords[BACKING_FIELDS] ?? {}) as Record<string, string[]>),
      ),
    ),
);
