// What an object's own `toJSON` returns is what gets sent, and may hold more than its properties show.
import { attempt } from '../../errors/attempt';
import type { Path } from '../../paths/path';
import { prototypeOf } from '../../values/prototypes';
import { withBigInts } from './fingerprint';

/** The key under which a result's node holds that. No data has it, since the object has a method there. */
export const SENT = 'toJSON';

export const isSent = ({ path }: { readonly path: Path }): boolean =>
  path.last === SENT || (path.parent !== undefined && isSent({ path: path.parent }));

export const hasToJson = (value: object): boolean =>
  typeof (value as { toJSON?: unknown }).toJSON === 'function';

/** The object as it arrives, or nothing if it cannot be serialised. */
export function sentFormOf(value: object): unknown {
  const serialise = (object: object): unknown => JSON.parse(JSON.stringify(object, withBigInts));
  // A `toJSON` may well `delete this.password`, so a copy is asked first. That has no `#private` fields.
  const copy = Object.create(prototypeOf(value), Object.getOwnPropertyDescriptors(value)) as object;
  return attempt(() => serialise(copy)) ?? attempt(() => serialise(value));
}
