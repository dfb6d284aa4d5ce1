import { inheritedKeysOf, isOwnEnumerable } from './prototypes';
import type { Data } from './shape';

const { keys: ownKeysOf } = Object;
const EMITTER_KEYS = new Set(['_events', '_eventsCount', '_maxListeners']);

/** Lists the properties of any instance of the sample's class: its own, then its class's getters. */
export function propertyLister(sample: Data): (instance: Data) => string[] {
  const inherited = inheritedKeysOf(sample);
  const isEmitter = '_eventsCount' in sample;
  return (instance) => {
    const keys = ownKeysOf(instance);
    for (const key of inherited) if (!isOwnEnumerable(instance, key)) keys.push(key);
    return isEmitter ? keys.filter((key) => !EMITTER_KEYS.has(key)) : keys;
  };
}
