import type { Key } from '../../paths/trail';
import { backingFieldsOf, gettersThrough } from '../../values/getters';
import type { Declared } from '../../walk/plan';
import type { Place } from './node';

type Backing = Place['backing'];
type RoleOf = (key: Key) => Pick<Place, 'role' | 'backing'>;

/**
 * Tells how each property of an object is judged. Of a getter and its backing field, that is the
 * getter, unless the type has only the field.
 * @param above The backing fields in this object of an outer object's getters.
 */
export function rolesIn(object: object, declared: Declared | undefined, above: Backing): RoleOf {
  const isUnknown = (key: Key): boolean => declared?.at(key).sort === 'unknown';
  const own = backingFieldsOf(object);
  if (own.size + above.size === 0) {
    return (key) => ({ role: isUnknown(key) ? 'undeclared' : 'judged', backing: own });
  }
  const judged = [...own].filter(([name, [field = '']]) => !isUnknown(name) || isUnknown(field));
  const all = new Map([...above, ...judged]);

  return (key) => {
    const backing = gettersThrough(key, all);
    const rests = [...backing.values()];
    const isGetterOfJudgedField = own.has(String(key)) && !all.has(String(key));
    const isBackingField = rests.some(({ length }) => length === 0);
    if (isGetterOfJudgedField || isBackingField) return { role: 'unjudged', backing };
    // A `props` that holds nothing but backing fields is no leak.
    const inner = backing.size > 0 ? Object.keys(Object(Reflect.get(object, key)) as object) : [];
    const isAllBacking =
      inner.length > 0 && inner.every((name) => rests.some(([first]) => first === name));
    return { role: isUnknown(key) && !isAllBacking ? 'undeclared' : 'judged', backing };
  };
}
