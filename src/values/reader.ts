import type { IsKey, Key } from '../paths/trail';
import { isObject } from '../runtime/is-object';
import { collectionSpecies } from './collections';
import { LIBRARIES } from './libraries/index';
import { mayBeMessage, shapeOfRecord } from './libraries/protobuf-messages';
import { mayBeRelation } from './libraries/typeorm';
import {
  hasProperty,
  isObjectPrototype,
  isOwnEnumerable,
  isPlatformPrototype,
  prototypeOf,
} from './prototypes';
import { propertyLister } from './records';
import {
  type Data,
  OPAQUE,
  type Shape,
  type Species,
  UNLOADED,
  primitive,
  shapeOfList,
} from './shape';
import { scalarSpecies, singleValueSpecies } from './single-values';

const { isArray } = Array;
const { hasOwn, keys: ownKeysOf } = Object;

/** What `Reader.read` gives for a property that is not there. */
export const MISSING = Symbol('missing');

/** Tells what the user's values are and hold. It serves one check, and studies each class once. */
export class Reader {
  private species: Map<object, Species> | undefined;
  /** For reading by name, which comes back to one instance for key after key. */
  private shapes: WeakMap<object, Shape> | undefined;
  private objectPrototype: object | undefined;

  shapeOf(value: unknown): Shape {
    if (!isObject(value)) return primitive(value);
    if (isArray(value)) return shapeOfList(value);
    if (value === UNLOADED) return UNLOADED;
    const data = value as Data;
    const species = this.speciesOf(data);
    if (species) return species(data);
    const keys = ownKeysOf(data);
    const entity = keys.some(mayBeRelation) ? this.fromLibrary(data) : undefined;
    return entity ? entity(data) : shapeOfRecord(data, keys);
  }

  /** Gives nothing for a plain object, of which `for…in` tells all, and faster than a shape would. */
  shapeUnlessPlain(value: unknown): Shape | undefined {
    if (!isObject(value) || isArray(value) || value === UNLOADED) return this.shapeOf(value);
    const species = this.speciesOf(value as Data);
    if (species) return species(value as Data);
    let isFirst = true;
    for (const key in value) {
      if (mayBeRelation(key) || (isFirst && mayBeMessage(key))) return this.shapeOf(value);
      isFirst = false;
    }
    return undefined;
  }

  /** The keys that a value holds; none for a single value. */
  keysOf(value: unknown): Iterable<Key> {
    return this.shapeOf(value).keys ?? [];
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

  hasNoClass(value: object): boolean {
    const prototype = prototypeOf(value);
    return prototype === null || this.isObjectPrototype(prototype);
  }

  private isObjectPrototype(prototype: object): boolean {
    if (prototype === this.objectPrototype) return true;
    if (this.species?.has(prototype) || !isObjectPrototype(prototype)) return false;
    this.objectPrototype = prototype;
    return true;
  }

  /** Nothing, if it has no class. To get a prototype is slow, so that is done once here. */
  private speciesOf(value: Data): Species | undefined {
    const prototype = prototypeOf(value);
    if (prototype === null || this.isObjectPrototype(prototype)) return undefined;
    this.species ??= new Map();
    let species = this.species.get(prototype);
    if (!species) this.species.set(prototype, (species = this.study(value, prototype)));
    return species;
  }

  private sourceOf(holder: unknown, key: Key): Data | undefined {
    if (holder === null || holder === undefined || holder === UNLOADED) return undefined;
    const object = (isObject(holder) ? holder : Object(holder)) as Data;
    if (isArray(object)) return hasProperty(object, key) ? object : undefined;

    let shape: Shape | undefined;
    if (!this.hasNoClass(object)) {
      this.shapes ??= new WeakMap();
      this.shapes.set(object, (shape = this.shapes.get(object) ?? this.shapeOf(object)));
    } else if (isOwnEnumerable(object, key)) return object;
    else if (hasOwn(object, key)) shape = this.fromLibrary(object)?.(object);

    if (shape?.form === 'empty') return undefined;
    if (shape?.keys) {
      if (hasProperty(shape.data, key)) return shape.data;
      // A map without the entry "size" must not pass for having one.
      if (shape.form !== 'record') return undefined;
    }
    return hasProperty(object, key) ? object : undefined;
  }

  private study(sample: Data, prototype: object): Species {
    return (
      singleValueSpecies(sample) ??
      this.fromLibrary(sample) ??
      collectionSpecies(sample) ??
      scalarSpecies(sample, isOpaque(sample, prototype) ? () => OPAQUE : recordSpecies(sample))
    );
  }

  private fromLibrary(sample: Data): Species | undefined {
    for (const library of LIBRARIES) {
      const species = library(sample, (inner) => this.shapeOf(inner));
      if (species) return species;
    }
    return undefined;
  }
}

/** Platform types are single values. An error is not: people put their own fields on it. */
function isOpaque(sample: Data, prototype: object): boolean {
  if (Object.prototype.toString.call(sample) === '[object Error]') return false;
  // A user's class can carry the marks of the platform's, but then its fields give it away.
  return (
    isPlatformPrototype(prototype) &&
    (ownKeysOf(sample).length === 0 || prototype.constructor.name in globalThis)
  );
}

function recordSpecies(sample: Data): Species {
  const propertiesOf = propertyLister(sample);
  return (instance) => shapeOfRecord(instance, propertiesOf(instance));
}
