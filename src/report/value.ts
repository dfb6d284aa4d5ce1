import { messageOf } from '../errors/message';
import { escapeInvisible, quote, shorten } from '../paths/print';
import { isObject } from '../runtime/is-object';
import { callMethod, hasMethods, prototypesOf } from '../values/prototypes';
import { Reader } from '../values/reader';
import type { Contents, Data } from '../values/shape';

const LEVELS_SHOWN = 2;
const KEYS_SHOWN = 6;

/**
 * Prints a value on one short line, in the style of Jest's `stringify`. That one would call a DTO's
 * `toJSON`, show a library's internals, and print a zero decimal as the string `"0"`, which is set.
 */
export function printValue(value: unknown, reader = new Reader()): string {
  return shorten(print(value, reader, LEVELS_SHOWN));
}

export function printThrown(error: unknown): string {
  const message = messageOf(error);
  if (message === undefined) return printValue(error);
  return escapeInvisible(shorten(`${(error as Error).name}: ${message.replace(/\s*\n\s*/g, ' ')}`));
}

function print(value: unknown, reader: Reader, levels: number): string {
  if (typeof value === 'string') return quote(shorten(value));
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function') {
    return escapeInvisible(`[Function ${value.name || 'anonymous'}]`);
  }
  if (!isObject(value)) return Object.is(value, -0) ? '-0' : escapeInvisible(String(value));
  try {
    const shape = reader.shapeOf(value);
    if (shape.form === 'unloaded') return 'not loaded';
    if (shape.form === 'empty') return Array.isArray(value) ? '[]' : `${classOf(value)} {}`;
    if (!shape.keys) return printSingle(value as Data, reader);
    return levels > 0 ? printContents(value, shape, reader, levels - 1) : `[${classOf(value)}]`;
  } catch {
    return '[unreadable]';
  }
}

function printSingle(value: Data, reader: Reader): string {
  if (!('BYTES_PER_ELEMENT' in value)) {
    for (const method of ['toJSON', 'toString'].filter((name) => hasMethods(value, name))) {
      const text = callMethod(value, method);
      if (typeof text === 'string' || typeof text === 'number') {
        return text === '' ? `${classOf(value)} {}` : escapeInvisible(shorten(String(text)));
      }
    }
    const keys = Object.keys(value);
    if (keys.length > 0) {
      return printContents(value, { form: 'record', keys, data: value }, reader, 0);
    }
  }
  return `[${classOf(value)}]`;
}

function printContents(
  value: object,
  { form, keys, data }: Contents,
  reader: Reader,
  levels: number,
): string {
  const parts: string[] = [];
  for (const key of keys) {
    const label = form === 'list' ? '' : `${print(key, reader, 0)}${form === 'map' ? ' =>' : ':'} `;
    const isTooMany = parts.length === KEYS_SHOWN;
    parts.push(isTooMany ? '…' : label + print(data[key], reader, levels));
    if (isTooMany) break;
  }
  if (Array.isArray(value)) return `[${parts.join(', ')}]`;
  return `${form === 'record' ? '' : `${classOf(value)} `}{${parts.join(', ')}}`;
}

export function classOf(value: object): string {
  const name = prototypesOf(value)[0]?.constructor.name ?? '';
  return escapeInvisible(name) || 'Object';
}
