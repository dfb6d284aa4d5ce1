import { callMethod, hasMethods } from '../prototypes';
import { propertyLister } from '../records';
import { type Data, type Library, type Species, UNLOADED, shapeOfList } from '../shape';

const BOOKKEEPING = new Set(['__helper', '__gettersDefined']);

/** A collection is a list, and a reference is what it refers to, once they are loaded. */
export const mikroOrm: Library = (sample, shapeOf) => {
  if ('__helper' in sample && '__factory' in sample) return entitySpecies(sample);
  if (!('$' in sample && hasMethods(sample, 'isInitialized', 'load'))) return undefined;

  const isCollection = hasMethods(sample, 'getItems');
  return (wrapper) => {
    if (!callMethod(wrapper, 'isInitialized')) return UNLOADED;
    if (isCollection) return shapeOfList(callMethod(wrapper, 'getItems') as unknown[]);
    const referent = callMethod(wrapper, 'unwrap');
    const shape = shapeOf(referent);
    return shape.keys ? { ...shape, referent: referent as object } : shape;
  };
};

function entitySpecies(sample: Data): Species {
  const propertiesOf = propertyLister(sample);
  return (entity) => {
    // The prototype's getter would add a helper to an entity that has none yet.
    const helper = Object.hasOwn(entity, '__helper') ? (entity.__helper as Data) : undefined;
    if (helper?.__initialized === false) return UNLOADED;
    const keys = propertiesOf(entity).filter((key) => !BOOKKEEPING.has(key));
    return { form: 'record', keys, data: entity };
  };
}
