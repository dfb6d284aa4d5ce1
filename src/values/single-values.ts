import { attempt } from '../errors/attempt';
import { isObject } from '../runtime/is-object';
import { callMethod, hasMethods, prototypeOf, tagOf } from './prototypes';
import { type Data, EMPTY, OPAQUE, type Shape, type Species, instant, primitive } from './shape';

export const ZERO_NUMERAL = /^[+-]?(?:0+(?:\.0*)?|\.0+)(?:e[+-]?\d+)?$/i;
const NUMERAL = /^[+-]?(?:\d+(?:\.\d*)?(?:e[+-]?\d+)?|Infinity|NaN)$/i;
const BOXES = new Set(['String', 'Number', 'Boolean', 'BigInt']);

function shapeOfDate(date: object): Shape {
  return instant((date as Date).getTime());
}

/** What a class can do and has. The compiler answers from a type, and a check from an instance. */
export interface Abilities {
  readonly can: (...methods: string[]) => boolean;
  readonly has: (member: string) => boolean;
}

export type SingleSort = 'date' | 'library date' | 'typed array' | 'promise' | 'stream';

/** Recognises, by what their class can do, the objects that are one value and never entered. */
export function singleSortOf({ can, has }: Abilities): SingleSort | undefined {
  if (can('getTime', 'getTimezoneOffset')) return 'date';
  // A date library's object converts to a `Date` and, unlike a DTO that can, compares like one.
  if (can('toDate', 'valueOf') || can('toJSDate', 'valueOf')) return 'library date';
  if (has('BYTES_PER_ELEMENT')) return 'typed array';
  if (can('then')) return 'promise';
  return can('pipe', 'on') ? 'stream' : undefined;
}

/** Whether it may be a decimal or a long, which is one value if it prints as a numeral. */
export function isNumberLike({ can }: Abilities): boolean {
  return can('toString') && (can('isZero') || can('toNumber'));
}

export function abilitiesOf(instance: object): Abilities {
  return {
    can: (...methods) => hasMethods(instance, ...methods),
    has: (member) => member in instance,
  };
}

export function singleValueSpecies(sample: Data): Species | undefined {
  const sort = singleSortOf(abilitiesOf(sample));
  if (sort === 'date') return shapeOfDate;
  if (sort === 'library date') {
    const toDate = hasMethods(sample, 'toDate') ? 'toDate' : 'toJSDate';
    return (date) => shapeOfDate(callMethod(date, toDate) as Date);
  }
  if (sort === 'typed array') return ({ length }) => (length === 0 ? EMPTY : OPAQUE);
  if (sort) return () => OPAQUE;
  const isBox = hasMethods(sample, 'valueOf') && BOXES.has(tagOf(sample));
  return isBox ? (box) => primitive(callMethod(box, 'valueOf')) : undefined;
}

/**
 * An instance that stands for a primitive, as a decimal or an id does, is judged as that primitive.
 * Others get their shape from `otherwise`.
 */
export function scalarSpecies(
  sample: Data,
  otherwise: Species,
  mayBeNumber = isNumberLike(abilitiesOf(sample)),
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
