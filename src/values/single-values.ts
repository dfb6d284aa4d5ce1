import { attempt } from '../errors/attempt';
import { isObject } from '../runtime/is-object';
import { callMethod, hasMethods, prototypeOf } from './prototypes';
import { type Data, EMPTY, OPAQUE, type Shape, type Species, instant, primitive } from './shape';

export const ZERO_NUMERAL = /^[+-]?(?:0+(?:\.0*)?|\.0+)(?:e[+-]?\d+)?$/i;
const NUMERAL = /^[+-]?(?:\d+(?:\.\d*)?(?:e[+-]?\d+)?|Infinity|NaN)$/i;
const BOXES = new Set(['String', 'Number', 'Boolean', 'BigInt'].map((name) => `[object ${name}]`));

function shapeOfDate(date: object): Shape {
  return instant((date as Date).getTime());
}

/** Recognises, by what their class can do, the objects that are one value and never entered. */
export function singleValueSpecies(sample: Data): Species | undefined {
  const can = (...methods: string[]): boolean => hasMethods(sample, ...methods);

  if (can('getTime', 'getTimezoneOffset')) return shapeOfDate;
  // A date library's object converts to a `Date` and, unlike a DTO that can, compares like one.
  const toDate = ['toDate', 'toJSDate'].find((method) => can(method, 'valueOf'));
  if (toDate) return (date) => shapeOfDate(callMethod(date, toDate) as Date);

  if ('BYTES_PER_ELEMENT' in sample) return ({ length }) => (length === 0 ? EMPTY : OPAQUE);
  if (can('then') || can('pipe', 'on')) return () => OPAQUE;
  if (can('valueOf') && BOXES.has(Object.prototype.toString.call(sample))) {
    return (box) => primitive(callMethod(box, 'valueOf'));
  }
  return undefined;
}

/**
 * An instance that stands for a primitive, as a decimal or an id does, is judged as that primitive.
 * Others get their shape from `otherwise`.
 */
export function scalarSpecies(
  sample: Data,
  otherwise: Species,
  mayBeNumber = ['isZero', 'toNumber'].some((name) => hasMethods(sample, name)),
): Species {
  const printsNumber = mayBeNumber && hasMethods(sample, 'toString');
  const mayGivePrimitive = hasMethods(sample, 'toJSON') && !serialisesToObject(sample);
  if (!printsNumber && !mayGivePrimitive) return otherwise;

  return (instance) => {
    const json = mayGivePrimitive ? ask(instance, 'toJSON') : undefined;
    if (json !== undefined && !isObject(json)) return shapeOfScalar(json);
    const text = printsNumber ? ask(instance, 'toString') : undefined;
    const isNumber = typeof text === 'string' && NUMERAL.test(text);
    return isNumber ? shapeOfScalar(text) : otherwise(instance);
  };
}

/** The text `'0'` is text, but an object that prints it is a number, unless it is as long as an id. */
function shapeOfScalar(scalar: unknown): Shape {
  if (typeof scalar !== 'string' || /^0{24}/.test(scalar)) return primitive(scalar);
  const isNumber = scalar === 'NaN' || ZERO_NUMERAL.test(scalar);
  return primitive(isNumber ? Number(scalar) : scalar);
}

/** Asks a copy, since a DTO's `toJSON` may well `delete this.password` before it returns. */
function serialisesToObject(sample: Data): boolean {
  const copy = Object.create(prototypeOf(sample), Object.getOwnPropertyDescriptors(sample)) as Data;
  return isObject(ask(copy, 'toJSON') ?? ask(sample, 'toJSON'));
}

function ask(instance: Data, method: string): unknown {
  return attempt(() => callMethod(instance, method));
}
