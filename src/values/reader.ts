import { kindOfPrimitive } from '../defaults/kinds';
import { isObject } from '../is-object';
import type { IsKey, Key } from '../paths/trail';
import { collectionSpecies } from './collections';
import { mayBeMessage, shapeOfRecord } from './protobuf';
import {
  hasProperty,
  inheritedKeysOf,
  isObjectPrototype,
  isOwnEnumerable,
  isPlatformPrototype,
  prototypeOf,
} from './prototypes';
import { type Data, type Shape, type Species, shapeOfList } from './shape';
import { scalarSpecies, singleValueSpecies } from './single-values';
import { wrapperSpecies } from './wrappers';

const { isArray } = Array;
const { keys: ownKeysOf } = Object;
const EMITTER_KEYS = new Set(['_events', '_eventsCount', '_maxListeners']);

/** What `Reader.read` gives for a property that is not there. */
export const MISSING = Symbol('missing');

/** Tells what the user's values are and hold. It serves one check, and studies each class once. */
export class Reader {
  private readonly species = new Map<object, Species>();
  /** For reading by name, which comes back to one instance for key after key. */
  private readonly shapes = new WeakMap<object, Shape>();
  private objectPrototype: object | undefined;

  /** Whether `for…in` gives all that there is to know about an object. */
  isPlain(value: object): boolean {
    if (isArray(value) || !this.hasNoClass(value)) return false;
    for (const key in value) return !mayBeMessage(key);
    return true;
  }

  shapeOf(value: unknown): Shape {
    if (!isObject(value)) return kindOfPrimitive(value) ?? 'set';
    if (isArray(value)) return shapeOfList(value);
    const data = value as Data;
    const prototype = prototypeOf(value);
    if (prototype === null || this.hasNoClass(value)) return shapeOfRecord(data, ownKeysOf(data));

    let species = this.species.get(prototype);
    if (!species) this.species.set(prototype, (species = this.study(data, prototype)));
    return species(data);
  }

  /** The keys that a value holds; none for a single value. */
  keysOf(value: unknown): Iterable<Key> {
    const shape = this.shapeOf(value);
    return typeof shape === 'string' ? [] : shape.keys;
  }

  /** Reads a key by name, which also finds the getters and hidden properties that no walk lists. */
  read(holder: unknown, key: Key): unknown {
    const source = this.sourceOf(holder, key);
    return source ? source[key] : MISSING;
  }

  /** Makes a test for the keys of one value. It runs no getter. */
  keyTest(holder: unknown): IsKey {
    return (text) => this.sourceOf(holder, text) !== undefined;
  }

  private sourceOf(holder: unknown, key: Key): Data | undefined {
    if (holder === null || holder === undefined) return undefined;
    const object = (isObject(holder) ? holder : Object(holder)) as Data;
    if (!isArray(object) && !this.hasNoClass(object)) {
      const shape = this.shapes.get(object) ?? this.shapeOf(object);
      this.shapes.set(object, shape);
      if (shape === 'empty') return undefined;
      if (typeof shape !== 'string') {
        if (hasProperty(shape.data, key)) return shape.data;
        // A map without the entry "size" must not pass for having one.
        if (shape.form !== 'record') return undefined;
      }
    }
    return hasProperty(object, key) ? object : undefined;
  }

  private hasNoClass(value: object): boolean {
    const prototype = prototypeOf(value);
    if (prototype === this.objectPrototype || prototype === null) return true;
    if (this.species.has(prototype) || !isObjectPrototype(prototype)) return false;
    this.objectPrototype = prototype;
    return true;
  }

  private study(sample: Data, prototype: object): Species {
    return (
      singleValueSpecies(sample) ??
      wrapperSpecies(sample, (inner) => this.shapeOf(inner)) ??
      collectionSpecies(sample) ??
      scalarSpecies(sample, isOpaque(sample, prototype) ? () => 'set' : recordSpecies(sample))
    );
  }
}

/** Platform and BSON types are single values. An error is not: people put their own fields on it. */
function isOpaque(sample: Data, prototype: object): boolean {
  if ('_bsontype' in sample) return true;
  if (Object.prototype.toString.call(sample) === '[object Error]') return false;
  // A user's class can carry the marks of the platform's, but then its fields give it away.
  return (
    isPlatformPrototype(prototype) &&
    (ownKeysOf(sample).length === 0 || prototype.constructor.name in globalThis)
  );
}

function recordSpecies(sample: Data): Species {
  const inherited = inheritedKeysOf(sample);
  const isEmitter = '_eventsCount' in sample;
  return (instance) => {
    const keys = ownKeysOf(instance);
    for (const key of inherited) if (!isOwnEnumerable(instance, key)) keys.push(key);
    return shapeOfRecord(instance, isEmitter ? keys.filter((key) => !EMITTER_KEYS.has(key)) : keys);
  };
}
