import { kindOfTime } from '../defaults/dates';
import { isObject } from '../is-object';
import { inheritedKeysOf, prototypeOf } from './prototypes';
import type { Data, Shape, Species } from './shape';

const BOOKKEEPING = new Set(['$type', '$typeName', '$unknown', '$unknowns']);

/** Whether a plain object that starts with this key needs `shapeOfRecord`'s closer look. */
export function mayBeMessage(firstKey: string): boolean {
  return (
    firstKey === '$typeName' ||
    firstKey === 'seconds' ||
    firstKey === 'nanos' ||
    firstKey === 'low' ||
    firstKey === 'high'
  );
}

/**
 * The shape of an object with these keys. Protobuf runtimes make plain objects, so only its keys
 * give away a message, a Timestamp, or a Long that has lost its class.
 */
export function shapeOfRecord(data: Data, allKeys: readonly string[]): Shape {
  const keys = allKeys[0] === '$typeName' ? allKeys.filter(isField) : allKeys;
  if (areKeys(keys, 'low', 'high', 'unsigned')) return numberOf(data) === 0 ? 'zero' : 'set';
  if (areKeys(keys, 'seconds', 'nanos')) {
    const time = numberOf(data.seconds) * 1000 + numberOf(data.nanos) / 1e6;
    if (time === 0 && isDuration(data)) return 'zero';
    if (!Number.isNaN(time)) return kindOfTime(time) ?? 'set';
  }
  return { form: 'record', keys, data };
}

/** A protobufjs message inherits its defaults, and a getter for each oneof, from its prototype. */
export function protobufjsSpecies(sample: Data): Species | undefined {
  const prototype = prototypeOf(sample) ?? {};
  const type = prototype.constructor as unknown as Data | undefined;
  const hasCodec = ['encode', 'decode', 'fromObject'].every(
    (name) => typeof type?.[name] === 'function',
  );
  if (!hasCodec || Object.keys(prototype).length === 0) return undefined;

  const fields: string[] = [];
  const oneofs: ((this: Data) => unknown)[] = [];
  for (const key of inheritedKeysOf(sample).filter(isField)) {
    const property: { get?: () => unknown } = Object.getOwnPropertyDescriptor(prototype, key) ?? {};
    if (property.get) oneofs.push(property.get);
    else fields.push(key);
  }

  // A oneof's getter names the member that is set, which tells its members, too.
  const wasPassedOver = (message: Data, field: string): boolean =>
    oneofs.some(
      (chosen) =>
        chosen.call({ [field]: true }) === field && (chosen.call(message) ?? field) !== field,
    );
  return (message) => {
    const keys = new Set([...fields, ...Object.keys(message).filter(isField)]);
    return shapeOfRecord(
      message,
      [...keys].filter((key) => !wasPassedOver(message, key)),
    );
  };
}

function isField(key: string): boolean {
  return !BOOKKEEPING.has(key);
}

function areKeys(keys: readonly string[], ...expected: string[]): boolean {
  return keys.length === expected.length && expected.every((key) => keys.includes(key));
}

function isDuration({ $typeName, $type }: Data): boolean {
  return (
    $typeName === 'google.protobuf.Duration' ||
    (isObject($type) && ($type as Data).name === 'Duration')
  );
}

/** A 64-bit field comes as a number, a bigint, a string or a Long. */
function numberOf(value: unknown): number {
  if (!isObject(value)) return value === null || value === '' ? NaN : Number(value);
  const { low, high } = value as Data;
  return Number(high) * 2 ** 32 + (Number(low) >>> 0);
}
