import type { Kind } from '../../types/options';
import { kindOfTime } from '../defaults/dates';
import { kindOfPrimitive } from '../defaults/kinds';
import { isObject } from '../is-object';
import { callMethod, hasMethods, prototypeOf } from './prototypes';
import type { Data, Shape, Species } from './shape';

const ZERO_NUMERAL = /^[+-]?0+(?:\.0*)?(?:e[+-]?\d+)?$/i;
const NUMERAL = /^[+-]?(?:\d+(?:\.\d*)?(?:e[+-]?\d+)?|Infinity|NaN)$/i;
const BOXES = new Set(['String', 'Number', 'Boolean', 'BigInt'].map((name) => `[object ${name}]`));

function shapeOfDate(date: object): Shape {
  return kindOfTime((date as Date).getTime()) ?? 'set';
}

/** Recognises, by what their class can do, the objects that are one value and never entered. */
export function singleValueSpecies(sample: Data): Species | undefined {
  const can = (...methods: string[]): boolean => hasMethods(sample, ...methods);

  if (can('getTime', 'getTimezoneOffset')) return shapeOfDate;
  // A date library's object converts to a `Date` and, unlike a DTO that can, compares like one.
  const toDate = ['toDate', 'toJSDate'].find((method) => can(method, 'valueOf'));
  if (toDate) return (date) => shapeOfDate(callMethod(date, toDate) as Date);
  if ('isLuxonInterval' in sample) return ({ isValid }) => (isValid ? 'set' : 'invalid-date');

  if ('BYTES_PER_ELEMENT' in sample) return ({ length }) => (length === 0 ? 'empty' : 'set');
  if (can('then') || can('pipe', 'on')) return () => 'set';
  if (can('valueOf') && BOXES.has(Object.prototype.toString.call(sample))) {
    return (box) => kindOfPrimitive(callMethod(box, 'valueOf')) ?? 'set';
  }
  return undefined;
}

/**
 * An instance that stands for a primitive, as a decimal or an id does, is judged as that primitive.
 * Others get their shape from `otherwise`.
 */
export function scalarSpecies(sample: Data, otherwise: Species): Species {
  const printsNumber =
    hasMethods(sample, 'toString') &&
    ('_bsontype' in sample || ['isZero', 'toNumber'].some((name) => hasMethods(sample, name)));
  const mayGivePrimitive = hasMethods(sample, 'toJSON') && !serialisesToObject(sample);
  if (!printsNumber && !mayGivePrimitive) return otherwise;

  return (instance) => {
    const json = mayGivePrimitive ? attempt(instance, 'toJSON') : undefined;
    if (json !== undefined && !isObject(json)) return kindOfScalar(json) ?? 'set';
    const text = printsNumber ? attempt(instance, 'toString') : undefined;
    const isNumber = typeof text === 'string' && NUMERAL.test(text);
    return isNumber ? (kindOfScalar(text) ?? 'set') : otherwise(instance);
  };
}

/** The text `'0'` is set, but an object that prints it is a number. */
function kindOfScalar(scalar: unknown): Kind | undefined {
  const kind = kindOfPrimitive(scalar);
  if (kind || typeof scalar !== 'string') return kind;
  return scalar === 'NaN' ? 'nan' : ZERO_NUMERAL.test(scalar) ? 'zero' : undefined;
}

/** Asks a copy, since a DTO's `toJSON` may well `delete this.password` before it returns. */
function serialisesToObject(sample: Data): boolean {
  const copy = Object.create(prototypeOf(sample), Object.getOwnPropertyDescriptors(sample)) as Data;
  return isObject(attempt(copy, 'toJSON') ?? attempt(sample, 'toJSON'));
}

function attempt(instance: Data, method: string): unknown {
  try {
    return callMethod(instance, method);
  } catch {
    return undefined;
  }
}
