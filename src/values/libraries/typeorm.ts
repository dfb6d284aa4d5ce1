import { prototypesOf } from '../prototypes';
import { propertyLister } from '../records';
import { type Data, type Library, UNLOADED } from '../shape';

const BOOKKEEPING = /^__(?:has_|promise_)?(.+)__$/;

/** The getter of a lazy relation runs a query, so its data is read from where that would put it. */
export const typeorm: Library = (sample) => {
  const relations = new Set([sample, ...prototypesOf(sample)].flatMap(lazyRelationsOf));
  if (relations.size === 0) return undefined;

  const propertiesOf = propertyLister(sample);
  const get = (entity: Data, key: string): unknown => {
    if (!relations.has(key)) return entity[key];
    const data = entity[`__${key}__`];
    return data === undefined && !entity[`__has_${key}__`] ? UNLOADED : data;
  };
  return (entity) => {
    const isProperty = (key: string): boolean => !relations.has(BOOKKEEPING.exec(key)?.[1] ?? '');
    const keys = new Set([...propertiesOf(entity).filter(isProperty), ...relations]);
    return { form: 'record', keys, data: new Proxy(entity, { get }) };
  };
};

/** TypeORM leaves no mark on an entity but the text of these getters. */
function lazyRelationsOf(owner: object): string[] {
  return Object.getOwnPropertyNames(owner).filter((key) => {
    const property: { get?: () => unknown } = Object.getOwnPropertyDescriptor(owner, key) ?? {};
    return (
      property.get && Function.prototype.toString.call(property.get).includes('this[promiseIndex]')
    );
  });
}

/** Whether a key hints that its plain object is an entity whose schema has no class. */
export function mayBeRelation(key: string): boolean {
  return key.charCodeAt(0) === 0x5f && key.endsWith('__');
}
