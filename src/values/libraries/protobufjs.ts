import { inheritedKeysOf, prototypeOf } from '../prototypes';
import type { Data, Library } from '../shape';
import { isField, shapeOfRecord } from './protobuf-messages';

/** A protobufjs message inherits its defaults, and a getter for each oneof, from its prototype. */
export const protobufjs: Library = (sample) => {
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
};
