import type { Key } from '../../paths/trail';
import { plainGettersOf } from '../../values/getters';
import type { Declared } from '../../walk/plan';
import type { ResultNode } from './node';

type Keys = readonly string[];

const JUDGED = { standing: 'judged', behindGetters: [] } as const;
const UNDECLARED = { standing: 'undeclared', behindGetters: [] } as const;

/**
 * Tells how each property of an object is judged. A getter and the field that it returns are one
 * property: the getter, unless the type has only the field.
 * @param fromAbove The keys that lead to fields which a getter of an outer object returns.
 */
export function standingsIn(
  object: object,
  declared: Declared | undefined,
  fromAbove: readonly Keys[],
): (key: Key) => Pick<ResultNode, 'standing'> & { behindGetters: readonly Keys[] } {
  const isUnknown = (key: Key): boolean => declared?.at(key).sort === 'unknown';
  const getters = [...plainGettersOf(object)];
  if (getters.length + fromAbove.length === 0) {
    return (key) => (isUnknown(key) ? UNDECLARED : JUDGED);
  }
  const yielding = getters.filter(([name, [field = '']]) => isUnknown(name) && !isUnknown(field));
  const behind = [
    ...fromAbove,
    ...getters.filter((each) => !yielding.includes(each)).map(([, keys]) => keys),
  ];

  return (key) => {
    const behindGetters = behind.filter(([first]) => first === key).map((keys) => keys.slice(1));
    const isTwin =
      behindGetters.some(({ length }) => length === 0) || yielding.some(([name]) => name === key);
    if (isTwin) return { standing: 'unjudged', behindGetters };
    // A `props` that holds nothing but what the getters return is no leak.
    const inner =
      behindGetters.length > 0 ? Object.keys(Object(Reflect.get(object, key)) as object) : [];
    const isAllBehind =
      inner.length > 0 && inner.every((name) => behindGetters.some(([first]) => first === name));
    return { standing: isUnknown(key) && !isAllBehind ? 'undeclared' : 'judged', behindGetters };
  };
}
