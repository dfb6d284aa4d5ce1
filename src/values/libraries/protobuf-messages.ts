import { isObject } from '../../runtime/is-object';
import { type Data, OPAQUE, type Shape, instant, primitive } from '../shape';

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
  if (areKeys(keys, 'low', 'high', 'unsigned') && !Number.isNaN(numberOf(data))) {
    return numberOf(data) === 0 ? primitive(0) : OPAQUE;
  }
  if (areKeys(keys, 'seconds', 'nanos')) {
    const time = numberOf(data.seconds) * 1000 + numberOf(data.nanos) / 1e6;
    if (!Number.isNaN(time)) return shapeOfTime(time, data);
  }
  return { form: 'record', keys, data };
}

export function isField(key: string): boolean {
  return !BOOKKEEPING.has(key);
}

function areKeys(keys: readonly string[], ...expected: string[]): boolean {
  return keys.length === expected.length && expected.every((key) => keys.includes(key));
}

function shapeOfTime(time: number, { $typeName, $type }: Data): Shape {
  const name = isObject($type) ? (($type as Data).name as string) : String($typeName);
  if (/\bDuration$/.test(name)) return primitive(time);
  // Without its type, a few seconds are as likely a duration as a day in 1970.
  return time <= 0 || /\bTimestamp$/.test(name) ? instant(time) : OPAQUE;
}

/** A 64-bit field comes as a number, a bigint, a string or a Long. */
function numberOf(value: unknown): number {
  if (typeof value === 'string') return /^-?\d+$/.test(value) ? Number(value) : NaN;
  if (typeof value === 'number' || typeof value === 'bigint') return Number(value);
  if (!isObject(value)) return NaN;
  const { low, high } = value as Data;
  return typeof low === 'number' && typeof high === 'number' ? high * 2 ** 32 + (low >>> 0) : NaN;
}
