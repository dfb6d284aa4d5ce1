import { Misuse } from '../errors/misuse';
import { isObject } from '../runtime/is-object';

export type Unwrap = (value: unknown) => unknown;

/** More layers than any real wrapper has. An `unwrap` that copies all it is given ends here. */
const MOST_LAYERS = 16;

/** Makes the user's `unwrap` take off every layer, and give one answer an object, so that cycles end. */
export function unwrapper(unwrap: (object: object) => unknown): Unwrap {
  const known = new Map<object, unknown>();
  return (outermost) => {
    if (!isObject(outermost)) return outermost;
    if (known.has(outermost)) return known.get(outermost);

    let value: unknown = outermost;
    for (let layer = 0; layer < MOST_LAYERS && isObject(value); layer++) {
      const inner = known.has(value) ? known.get(value) : peel(unwrap, value);
      if (inner === value) break;
      value = inner;
    }
    known.set(outermost, value);
    return value;
  };
}

function peel(unwrap: (object: object) => unknown, object: object): unknown {
  try {
    return unwrap(object);
  } catch (error) {
    throw new Misuse(`option unwrap threw ${String(error)}`, { label: 'Given', value: object });
  }
}
